import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.regex.*;

/** Answers each line of a pattern and a subject, both in Base64, with a line of spans in bytes. */
public class Oracle {
    public static void main(String[] args) throws IOException {
        var in = new BufferedReader(new InputStreamReader(System.in));
        var out = new StringBuilder();
        for (String line; (line = in.readLine()) != null; out.append('\n')) {
            String[] fields = line.split(" ", -1);
            String subject = decode(fields[1]);
            try {
                Pattern pattern = Pattern.compile(decode(fields[0]));
                for (Matcher m = pattern.matcher(subject); m.find(); ) {
                    out.append(spans(m, subject));
                }
                Matcher full = pattern.matcher(subject);
                out.append(full.matches() ? "full" + spans(full, subject) : "");
            } catch (PatternSyntaxException e) {
                out.append("invalid");
            }
        }
        System.out.print(out);
    }

    static String decode(String field) {
        return new String(Base64.getDecoder().decode(field), StandardCharsets.UTF_8);
    }

    static String spans(Matcher m, String subject) {
        var spans = new StringJoiner(" ", "[", "]");
        for (int group = 0; group <= m.groupCount(); group++) {
            for (int at : new int[] {m.start(group), m.end(group)}) {
                spans.add(Integer.toString(at < 0 ? at : subject.substring(0, at).getBytes(StandardCharsets.UTF_8).length));
            }
        }
        return spans.toString();
    }
}
