namespace Lane.Interop.Canvas;

/// <summary>The two cards that are lane's own and no task's: the legend and the warnings.</summary>
internal static class CanvasNotes
{
    private const string LegendId = "lane-legend";
    private const string WarningsId = "lane-warnings";
    private const int MostWarnings = 20;
    private const double Width = 440;

    private const string Legend = """
        **Colours are states**
        Purple: proposed. Red: to do. Orange: under way. Cyan: in review. Green: done. Grey: blocked.

        An **arrow** leads to the task that has to wait. A **group** is an epic.

        A new card becomes a task if it has one of these colours, or starts with a heading. A yellow one is a note.

        `lane absorb` takes your edits to the board, and `lane obsidian --watch` does so as you go.
        """;

    public static bool IsOwn(CanvasNode node) => node.Id is LegendId or WarningsId;

    public static void AddLegend(CanvasDocument canvas)
    {
        if (!canvas.Nodes.Exists(node => node.Id == LegendId))
        {
            Add(canvas, LegendId).Text = Legend.ReplaceLineEndings("\n");
        }
    }

    /// <summary>Shows the warnings on a card, which is there only while there are any.</summary>
    public static void Warn(CanvasDocument canvas, List<string> warnings)
    {
        if (warnings.Count == 0)
        {
            canvas.Nodes.RemoveAll(node => node.Id == WarningsId);
            canvas.Edges.RemoveAll(edge => edge.From == WarningsId || edge.To == WarningsId);
            return;
        }

        IEnumerable<string> lines = warnings.Count > MostWarnings ? [.. warnings[..MostWarnings], $"And {warnings.Count - MostWarnings} more."] : warnings;
        (canvas.Nodes.Find(node => node.Id == WarningsId) ?? Add(canvas, WarningsId)).Text = "**Warnings**" + string.Concat(lines.Select(line => $"\n- {CardText.OneLine(line)}"));
    }

    /// <summary>A note goes to the left of all else, where no layout reaches.</summary>
    private static CanvasNode Add(CanvasDocument canvas, string id)
    {
        var others = canvas.Nodes.Count == 0 ? default : Box.Around(canvas.Nodes.Select(node => node.Box));
        var note = CanvasNode.New(id, isGroup: false);
        (note.Box, note.Color) = (new(Math.Min(0, others.X) - Width - DepthLayout.Gap, others.Y, Width, 360), CardColors.Note);
        canvas.Nodes.Add(note);
        return note;
    }
}
