import(path : "font");

// The white between two glyphs that stand on either side of a third.
function gap(left is string, middle is string, right is string) returns number
{
    const bearing = font->advance(left) - font->xmax(left);
    return bearing + font->advance(middle) + font->xmin(right);
}

// Rules that narrow the middle glyph until at most `widest` units part two tall glyphs.
export function closeUp(glyphs is array, middle is string, widest is number) returns string
{
    const tall = glyphs->filter(g => font->ymax(g) > font->ymax("x"));
    var rules = "";
    for (var left in tall)
    {
        // The glyphs that need the same value share a rule.
        var byValue = {};
        for (var right in tall)
        {
            const excess = gap(left, middle, right) - widest;
            if (excess > 0)
                byValue = insertIntoMapOfArrays(byValue, -excess, right);
        }
        for (var value, rights in byValue)
            rules ~= "pos " ~ left ~ " " ~ middle ~ "' " ~ value ~ " [" ~ join(rights, " ") ~ "];\n";
    }
    return rules;
}
