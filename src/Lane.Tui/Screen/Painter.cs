using System.Globalization;

namespace Lane.Tui.Screen;

/// <summary>Says what a terminal must be sent to show a frame: the rows that differ from the last one's.</summary>
internal sealed class Painter(bool usesColor)
{
    private readonly Dictionary<Style, string> codes = [];
    private string?[] shown = [];
    private string? cursor;
    private string? tint;

    /// <summary>Makes the next frame a whole one.</summary>
    public void Forget() => (shown, cursor) = ([], null);

    /// <summary>Once the background is known, the selection is a grey near it in place of reversed text.</summary>
    public void SetBackground(string answer)
    {
        static int Level(string hex) => int.TryParse(hex.Length == 1 ? hex + hex : hex[..Math.Min(2, hex.Length)], NumberStyles.AllowHexSpecifier, null, out var level) ? level : 0;
        if (usesColor && answer.Split(':', '/') is ["rgb" or "rgba", var red, var green, var blue, ..])
        {
            var light = ((3 * Level(red)) + (6 * Level(green)) + Level(blue)) / 10;
            tint = $"48;5;{232 + Math.Clamp((light + (light < 128 ? 32 : -26) - 3) / 10, 3, 22)}";
        }
    }

    public string Paint(Canvas canvas)
    {
        var frame = new StringBuilder();
        Array.Resize(ref shown, canvas.Area.Height);
        for (var y = 0; y < shown.Length; y++)
        {
            if (Row(canvas.Row(y)) is var row && row != shown[y])
            {
                frame.Append($"\e[{y + 1};1H\e[2K").Append(shown[y] = row);
            }
        }

        var place = canvas.Cursor is var (column, line) ? $"\e[{line + 1};{column + 1}H\e[?25h" : "";
        return frame.Length == 0 && place == cursor ? "" : $"\e[?2026h\e[?25l{frame}{cursor = place}\e[?2026l";
    }

    private string Row(ReadOnlySpan<Canvas.Cell> cells)
    {
        var (row, look) = (new StringBuilder(), "");
        cells = cells.TrimEnd(default(Canvas.Cell));
        for (var x = 0; x < cells.Length; x++)
        {
            if (cells[x].Text is "")
            {
                continue;
            }

            if (Look(cells[x]) is var next && next != look)
            {
                row.Append((look = next) == "" ? "\e[0m" : $"\e[0;{look}m");
            }

            // Terminals disagree on the width of emoji and joined characters, so what follows one is placed anew.
            var size = x + 1 < cells.Length && cells[x + 1].Text is "" ? 2 : 1;
            row.Append(cells[x].Text ?? " ").Append(size == 2 || cells[x].Text is { Length: > 1 } ? $"\e[{x + size + 1}G" : "");
        }

        return row.Append(look == "" ? "" : "\e[0m").ToString();
    }

    private string Look(Canvas.Cell cell)
    {
        var isReversed = cell.IsLit && tint is null;
        var style = cell.Style & ~(isReversed ? Style.Colors | Style.Dim : usesColor ? Style.Plain : Style.Colors);
        if (!codes.TryGetValue(style, out var own))
        {
            // A user's settings can turn dim into a colour.
            codes[style] = own = usesColor || !style.HasFlag(Style.Dim) ? Span.Parameters(style) : $"2;{Span.Parameters(style & ~Style.Dim)}".TrimEnd(';');
        }

        own = usesColor && !isReversed ? cell.Paint ?? own : own;
        return cell.IsLit ? $"{own};{tint ?? "7"}".TrimStart(';') : own;
    }
}
