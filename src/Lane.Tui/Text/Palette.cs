namespace Lane.Tui.Text;

/// <summary>Shows a board's colours in the terminal's own palette, which is readable on its background.</summary>
internal static class Palette
{
    private static readonly Style[] ByHue = [Style.Red, Style.Yellow, Style.Green, Style.Cyan, Style.Blue, Style.Magenta];

    public static Style? Nearest(string? color) => color switch
    {
        null => null,
        "red" => Style.Red,
        "orange" or "yellow" => Style.Yellow,
        "green" => Style.Green,
        "cyan" => Style.Cyan,
        "blue" => Style.Blue,
        "purple" or "magenta" => Style.Magenta,
        ['#', .. var digits] when Convert.FromHexString(digits) is [var red, var green, var blue] && Math.Max(red, Math.Max(green, blue)) - Math.Min(red, Math.Min(green, blue)) >= 48 =>
            ByHue[(int)Math.Round(6 + (3 / Math.PI * Math.Atan2(Math.Sqrt(3) * (green - blue), (2 * red) - green - blue))) % 6],
        _ => Style.Dim,
    };
}
