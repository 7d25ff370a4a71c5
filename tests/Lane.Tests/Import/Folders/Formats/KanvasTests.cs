using Lane.Interop.Import;

namespace Lane.Tests.Import.Folders;

public class KanvasTests() : FormatTest("kanvas", "plans", Files)
{
    private const string Files = """
        === plans/Shop.canvas
        {"nodes": [
          {"id": "g1", "type": "group", "x": 0, "y": 0, "width": 500, "height": 500, "color": "#ff8800", "label": "Phase 1 \u00e2\u20ac\u201d Build"},
          {"id": "legend", "type": "text", "text": "## Legend", "x": 900, "y": 0, "width": 10, "height": 10, "color": "0"},
          {"id": "c7f7bffc84928a84", "type": "text", "text": "## OP-110 Café « ouvert »\nPaint it.", "x": 10, "y": 10, "width": 100, "height": 100, "color": "4"},
          {"id": "n2", "type": "text", "text": "## OP-02 Open", "x": 490, "y": 10, "width": 100, "height": 100, "color": "0"},
          {"id": "n3", "type": "text", "text": "## X-03 Yellow", "x": 600, "y": 10, "width": 100, "height": 100, "color": "3"},
          {"id": "n4", "type": "text", "text": "A remark\nof two lines", "x": 600, "y": 10, "width": 100, "height": 100}
        ], "edges": [{"id": "e1", "fromNode": "c7f7bffc84928a84", "toNode": "n2"}, {"id": "e2", "fromNode": "n4", "toNode": "n2"}]}
        === plans/Sketch.canvas
        {"nodes": [{"id": "a", "type": "text", "text": "Only a drawing", "height": 1}], "edges": []}
        """;

    [Fact]
    public void Read_Fixture_KeepsEveryField()
    {
        var board = Read();
        var (cafe, open, yellow) = (Find(board, "OP-110"), Find(board, "OP-02"), Find(board, "X-03"));

        Assert.Equal(("Shop", "proposed:triage, todo:open, blocked:open, doing:active, review:review, done:done"), (board.Name, Statuses(board)));
        Assert.Equal(("Café « ouvert »", "done", "Paint it.", "Phase 1 — Build", 0), (cafe.Title, cafe.Status, cafe.Body, cafe.Labels.Single(), cafe.DependsOn.Count));
        Assert.Equal(("blocked", "OP-110", 0), (open.Status, open.DependsOn.Single(), open.Labels.Count));
        Assert.Equal(("todo", "color=3"), (yellow.Status, Extra(yellow)));
        Assert.Equal(["plans/Shop.canvas, arrow e2: it doesn't join two tasks", "plans/Shop.canvas, card n4: it has no heading such as '## AB-01 Title': A remark"], Skipped(board));
    }

    [Fact]
    public void ReadFile_Canvas_IsFoundByItsContent()
    {
        var board = new Importer(new BoardOptions()).ReadFile(File.ReadAllBytes(Prepare("plans/Shop.canvas")), "the file");

        Assert.Equal("kanvas", board.Format);
        Assert.Equal(Read().Tasks.Select(task => task.Identity), board.Tasks.Select(task => task.Identity));
    }

    [Fact]
    public void Read_SecondCanvasWithTasks_IsNamedInTheReport()
    {
        Edit("plans/Sketch.canvas", "Only a drawing", "## SK-01 Draw");

        Assert.Contains("plans/Sketch.canvas: it is another board; name the file to import it", Skipped(Read()));
    }
}
