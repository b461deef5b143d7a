// A large block of rule text from names.
function main()
{
    var names = [];
    for (var i = 0; i < 1000; i += 1)
        names = append(names, "glyph" ~ i);
    var text = "";
    for (var i, left in names)
    {
        for (var j, right in names)
            text ~= "pos " ~ left ~ " " ~ right ~ ".sc " ~ ((i * 7 + j) % 90 - 45) ~ ";\n";
    }
    print(text);
}
