import java.io.*;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import javax.tools.*;

/** Compiles and calls the natives of one run. worker.go describes the protocol. */
public class Worker {
    /** The methods of each file, by name and number of arguments, as in "upper/1". */
    private final Map<Object, Map<String, Method>> modules = new HashMap<>();

    public static void main(String[] arguments) throws InterruptedException {
        var requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        var replies = new PrintStream(new FileOutputStream(FileDescriptor.out), true);
        System.setIn(InputStream.nullInputStream());
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
        System.setOut(System.err);
        BlockingQueue<String> lines = new LinkedBlockingQueue<>();
        new Thread(() -> {
            try {
                requests.lines().forEach(lines::add);
            } finally {
                System.exit(0); // The compiler is done or dead, even if a method is still running.
            }
        }).start();
        var worker = new Worker();
        while (true) {
            replies.println(Json.write(worker.reply((Map<?, ?>) new Json(lines.take()).value())));
            Thread.interrupted(); // A method may have set the flag.
        }
    }

    private Map<String, Object> reply(Map<?, ?> request) {
        try {
            return request.containsKey("load") ? load(request) : call(request);
        } catch (InvocationTargetException thrown) {
            return describe(thrown.getCause());
        } catch (Throwable thrown) {
            return describe(thrown);
        }
    }

    private Map<String, Object> call(Map<?, ?> request) throws ReflectiveOperationException {
        List<?> args = request.containsKey("args") ? (List<?>) request.get("args") : List.of();
        Object result = modules.get(request.get("module")).get(request.get("function")).invoke(null, args.toArray());
        return result == null ? Map.of("error", "the method returned null") : Map.of("value", result);
    }

    private Map<String, Object> load(Map<?, ?> request) throws ClassNotFoundException {
        String path = (String) request.get("load");
        String encoded = request.containsKey("source") ? (String) request.get("source") : "";
        String source = new String(Base64.getDecoder().decode(encoded), StandardCharsets.UTF_8);
        var classes = new Classes();
        List<Object> faults = classes.compile(path, source);
        if (!faults.isEmpty()) {
            return Map.of("error", path + " does not compile", "trace", faults);
        }
        Map<String, Method> methods = new TreeMap<>();
        for (String name : classes.bytes.keySet()) {
            Class<?> owner = classes.loadClass(name);
            for (Method method : owner.getDeclaredMethods()) {
                if (owner.getEnclosingClass() == null && isNative(method)) {
                    method.setAccessible(true);
                    String key = method.getName() + "/" + method.getParameterCount();
                    if (Modifier.isPublic(owner.getModifiers()) || !methods.containsKey(key)) {
                        methods.put(key, method);
                    }
                }
            }
        }
        modules.put(request.get("module"), methods);
        return Map.of("value", new ArrayList<>(methods.keySet()));
    }

    private static boolean isNative(Method method) {
        return Modifier.isPublic(method.getModifiers())
            && Modifier.isStatic(method.getModifiers())
            && method.getReturnType() == String.class
            && Arrays.stream(method.getParameterTypes()).allMatch(type -> type == String.class);
    }

    /** Leaves out the frames from our own call on. */
    private static Map<String, Object> describe(Throwable thrown) {
        List<Object> trace = new ArrayList<>();
        for (Throwable cause = thrown; cause != null && trace.size() < 200; cause = cause.getCause()) {
            if (cause != thrown) {
                trace.add("caused by " + cause);
            }
            for (StackTraceElement frame : cause.getStackTrace()) {
                if (frame.getClassName().startsWith("jdk.internal.reflect.") || trace.size() >= 200) {
                    break;
                }
                trace.add("at " + frame);
            }
        }
        return Map.of("error", thrown.toString(), "trace", trace);
    }

    /** The classes of one file, compiled in memory so that nothing is left beside it. */
    private static class Classes extends ClassLoader {
        final Map<String, ByteArrayOutputStream> bytes = new TreeMap<>();

        Classes() {
            super(ClassLoader.getSystemClassLoader());
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (!bytes.containsKey(name)) {
                throw new ClassNotFoundException(name);
            }
            byte[] code = bytes.get(name).toByteArray();
            return defineClass(name, code, 0, code.length);
        }

        /** Returns the compiler's errors. */
        List<Object> compile(String path, String source) {
            JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
            var files = new ForwardingJavaFileManager<>(compiler.getStandardFileManager(null, null, null)) {
                @Override
                public JavaFileObject getJavaFileForOutput(Location where, String name, JavaFileObject.Kind kind, FileObject sibling) {
                    return new SimpleJavaFileObject(new File(name + kind.extension).toURI(), kind) {
                        @Override
                        public OutputStream openOutputStream() {
                            return bytes.computeIfAbsent(name, unused -> new ByteArrayOutputStream());
                        }
                    };
                }
            };
            URI uri = new File(path).toURI();
            JavaFileObject unit = new SimpleJavaFileObject(uri, JavaFileObject.Kind.SOURCE) {
                @Override
                public CharSequence getCharContent(boolean lenient) {
                    return source;
                }

                /** The name of an Eredmel file need not be one that a class can have. */
                @Override
                public boolean isNameCompatible(String name, Kind kind) {
                    return !name.endsWith("-info");
                }
            };
            List<Object> faults = new ArrayList<>();
            DiagnosticListener<JavaFileObject> listener = found -> {
                if (found.getKind() == Diagnostic.Kind.ERROR) {
                    faults.add(path + ":" + found.getLineNumber() + ": " + found.getMessage(Locale.ROOT));
                }
            };
            compiler.getTask(null, files, listener, List.of("-proc:none", "-implicit:none"), null, List.of(unit)).call();
            return faults;
        }
    }

    /** As much of JSON as the compiler writes, which has no blanks. Anything but a string, array or object is read as its text. */
    private static class Json {
        private final String text;
        private int at;

        Json(String text) {
            this.text = text;
        }

        Object value() {
            if (accept('"')) {
                return string();
            }
            if (accept('[')) {
                List<Object> list = new ArrayList<>();
                while (!accept(']')) {
                    list.add(value());
                    accept(',');
                }
                return list;
            }
            if (accept('{')) {
                Map<Object, Object> map = new HashMap<>();
                while (!accept('}')) {
                    Object key = value();
                    accept(':');
                    map.put(key, value());
                    accept(',');
                }
                return map;
            }
            int start = at;
            while (",]}".indexOf(text.charAt(at)) < 0) {
                at++;
            }
            return text.substring(start, at);
        }

        private boolean accept(char sign) {
            boolean found = text.charAt(at) == sign;
            at += found ? 1 : 0;
            return found;
        }

        private String string() {
            var string = new StringBuilder();
            while (!accept('"')) {
                if (!accept('\\')) {
                    string.append(text.charAt(at++));
                } else if (accept('u')) {
                    string.append((char) Integer.parseInt(text.substring(at, at += 4), 16));
                } else {
                    string.append("\b\f\n\r\t\"\\/".charAt("bfnrt\"\\/".indexOf(text.charAt(at++))));
                }
            }
            return string.toString();
        }

        static String write(Object value) {
            if (value instanceof Map) {
                var entries = new StringJoiner(",", "{", "}");
                ((Map<?, ?>) value).forEach((key, entry) -> entries.add(write(key) + ":" + write(entry)));
                return entries.toString();
            }
            if (value instanceof List) {
                var elements = new StringJoiner(",", "[", "]");
                ((List<?>) value).forEach(element -> elements.add(write(element)));
                return elements.toString();
            }
            var string = new StringBuilder("\"");
            for (char c : value.toString().toCharArray()) {
                if (c < ' ' || c > '~' || c == '"' || c == '\\') {
                    string.append('\\').append('u').append(Integer.toHexString(0x10000 | c), 1, 5);
                } else {
                    string.append(c);
                }
            }
            return string.append('"').toString();
        }
    }
}
