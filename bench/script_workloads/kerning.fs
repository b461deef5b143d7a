// For each pair of profiles, the kerning that brings their gaps nearest to a target.
function cost(right is array, left is array, kern is number) returns number
{
    var total = 0;
    for (var y = 0; y < size(right); y += 1)
    {
        const gap = right[y] + left[y] + kern;
        total += gap < 20 ? 1000 : abs(min(gap, 200) - 100);
    }
    return total;
}

function main()
{
    const profiles = range(0, 79)->mapArray(g => range(0, 23)->mapArray(y => 30 + (g * 31 + y * y * (g + 3)) % (40 + g)));
    for (var i, right in profiles)
    {
        for (var j, left in profiles)
        {
            var best = 0;
            var least = inf;
            for (var kern = -100; kern <= 20; kern += 5)
            {
                const c = cost(right, left, kern);
                if (c < least)
                {
                    best = kern;
                    least = c;
                }
            }
            println("pos glyph" ~ i ~ " glyph" ~ j ~ " " ~ best ~ ";");
        }
    }
}
