// Glyphs grouped into classes by their side bearings, each sorted by advance.
function main()
{
    var seed = 1;
    for (var master = 0; master < 10; master += 1)
    {
        var groups = {};
        for (var i = 0; i < 30000; i += 1)
        {
            seed = seed * 16807 % 2147483647;
            const glyph = { "name" : "glyph" ~ i, "advance" : 300 + seed % 701 };
            const key = "L" ~ seed % 37 ~ "_R" ~ seed % 29;
            groups[key] = append(groups[key] ?? [], glyph);
        }
        for (var key, members in groups)
        {
            const names = members->sort((a, b) => a.advance - b.advance)->mapArray(g => g.name);
            println("@" ~ key ~ " = [" ~ join(names, " ") ~ "];");
        }
    }
}
