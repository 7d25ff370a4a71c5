using System.Text;
using System.Text.Json.Nodes;
using Lane.Interop.Canvas;
using Lane.Interop.Folder;
using Lane.Tests.Planning;

namespace Lane.Tests.Folder;

public class CanvasTests : PlanningTest
{
    private string Root => Path.Combine(Repo.Path, "board");

    private string CanvasFile => Path.Combine(Root, CanvasView.FileName);

    private CanvasDocument Canvas => CanvasDocument.Parse(File.ReadAllBytes(CanvasFile));

    private string Warnings => Canvas.Nodes.Find(node => node.Id == "lane-warnings")?.Text;

    [Fact]
    public void Canvas_ShowsStatesArrowsAndEpics_AndDrawingAgainChangesNothing()
    {
        Begin(
            "statuses: [triage, todo, doing, review, done, cancelled]",
            "Epic|'type': 'epic'", "A|'status': 'done', 'parent': '@Epic'", "B|'parent': '@Epic', 'depends_on': ['@A']", "C|'depends_on': ['@B'], 'body': 'Why'", "D|'status': 'triage', 'depends_on': ['@C']",
            "E|'status': 'doing'", "F|'status': 'review'", "G|'status': 'cancelled'");

        Assert.Equal(7, Draw().Canvas.Cards);

        var (canvas, bytes) = (Canvas, File.ReadAllBytes(CanvasFile));
        Assert.Equal(["4", "1", null, "6", "2", "5"], Enumerable.Range(2, 6).Select(number => Card(canvas, number).Color));
        Assert.Equal(["2>3", "3>4", "4>5"], Arrows());
        Assert.Equal(("L-1 Epic", "## [[4-c|L-4]] C\n*todo · waits for L-3*\n\nWhy"), (Card(canvas, 1).Text, Card(canvas, 4).Text));
        Assert.Equal([2, 3], Enumerable.Range(2, 6).Where(number => Card(canvas, 1).Holds(Card(canvas, number))));
        Assert.False(Absorb().Result.Changed);
        Assert.Equal(bytes, File.ReadAllBytes(CanvasFile));
        Do(new CloseTasks(["3"]));
        Absorb();
        Assert.Equal("1", Card(Canvas, 4).Color);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Layout_PutsEachCardAfterItsDependencies_InItsGroup_AndOnNoOther(bool isDown)
    {
        var random = new Random(isDown ? 1 : 2);
        Begin("", "E0|'type': 'epic'", "E1|'type': 'epic'", "E2|'type': 'epic', 'parent': '@E0'");
        Draw(isDown ? CanvasLayout.Down : CanvasLayout.Across);
        for (var number = 4; number < 40; number++)
        {
            string[] after = number > 4 && random.Next(3) > 0 ? [$"{random.Next(4, number)}"] : [];
            Do(new CreateTask($"T{number}") { Changes = new() { Parent = random.Next(4) is > 0 and var epic ? $"{epic}" : null, DependsOn = after } });
            if (number % 3 == 0)
            {
                Edit($"{random.Next(4, number)}", new() { Parent = $"{random.Next(1, 4)}" });
                Edit("3", new() { Parent = $"{random.Next(1, 3)}" });
                Assert.False(Absorb().Result.Changed);
                AssertTidy();
            }
        }

        Draw(isDown ? CanvasLayout.Down : CanvasLayout.Across);

        AssertTidy();
        var nodes = Canvas.Nodes.ToDictionary(node => node.Id, node => node.Box.FlippedIf(isDown));
        Assert.All(Canvas.Edges, edge => Assert.True(nodes[edge.From].Right < nodes[edge.To].X));
    }

    [Fact]
    public void ColoursArrowsTextAndGroups_ComeBackAsOneChange_AndTheRestIsKept()
    {
        Begin("", "Epic|'type': 'epic'", "A|'body': 'one\\ntwo\\nthree\\n'", "B|'depends_on': ['@A']", "C|'parent': '@Epic'");
        Draw();
        Edit("2", new() { Body = "ONE\ntwo\nthree\n" });
        Change(canvas =>
        {
            var (a, b, c) = (Card(canvas, 2), Card(canvas, 3), Card(canvas, 4));
            (a.Color, a.Text, a.Json["shape"]) = ("2", a.Text.Replace("]] A", "]] Better").Replace("three", "3"), "pill");
            (b.Box, c.Box) = (c.Box, c.Box.Moved(5000, 5000));
            canvas.Edges.Clear();
            Arrow(canvas, c, b).Json["label"] = "first";
            Arrow(canvas, Add(canvas, "note", "Just a thought"), a);
            Arrow(canvas, a, c).Json["toEnd"] = "none";
            Add(canvas, "sticky", "## A yellow note", "3");
            Arrow(canvas, a, Add(canvas, "new", "## Ship it\nSoon."));
            Add(canvas, "idea", "An idea", "6");
            canvas.Rest["metadata"] = new JsonObject { ["version"] = "1" };
        });
        var (before, places) = (Board.Home.Tip, Canvas.Nodes.Select(node => (node.Id, node.Box)).ToList());

        Assert.Empty(Absorb().Refused);

        Assert.Equal(before, Repo.Git("rev-parse", "refs/lane/board^"));
        Assert.Equal(("Better", "in-progress", "ONE\ntwo\n3\n"), (Task(2).Title, Task(2).Status, Board.Get("2").Body));
        Assert.Equal((Task(1).Id, null, Task(4).Id), (Task(3).Parent, Task(4).Parent, Assert.Single(Task(3).DependsOn)));
        var (ship, idea) = (Board.Get(Find("title:Ship*")), Board.Get(Find("title:*idea")));
        Assert.Equal(("Soon.", "backlog", Task(2).Id, "triage", 6), (ship.Body, ship.Task.Status, Assert.Single(ship.Task.DependsOn), idea.Task.Status, Board.List().Total));
        Assert.Equal(places, Canvas.Nodes.Select(node => (node.Id, node.Box)));
        Assert.Equal(("pill", "1", "first", 4), (Card(Canvas, 2).Json["shape"].AsText(), Canvas.Rest["metadata"]["version"].AsText(), Canvas.Edges[0].Json["label"].AsText(), Canvas.Edges.Count));
        Assert.False(Absorb().Result.Changed);
    }

    [Fact]
    public void NewGroupAroundCards_BecomesTheirEpic_AndAnEmptyOneStaysAGroup()
    {
        Begin("", "A", "B|'parent': '@A'");
        Draw();
        Change(canvas =>
        {
            Add(canvas, "g", "Launch", isGroup: true).Box = Box.Around([Card(canvas, 1).Box, Card(canvas, 2).Box]).Padded(20);
            Add(canvas, "empty", "Later", isGroup: true);
        });

        Absorb();

        Assert.Equal(("Launch", "epic", Task(3).Id, Task(1).Id, 3), (Task(3).Title, Task(3).Type, Task(1).Parent, Task(2).Parent, Board.List().Total));
        Assert.Equal(("g", "L-3 Launch"), (Card(Canvas, 3).Id, Card(Canvas, 3).Text));
    }

    [Fact]
    public void RefusedEdits_StayAndAreShown_WhileOthersGoIn_UntilTheRuleAllowsThem()
    {
        Begin("", "A", "B|'depends_on': ['@A']", "C");
        Draw();
        Do(new ClaimTasks(["3"]), "bot");
        Change(canvas =>
        {
            (Card(canvas, 3).Color, Card(canvas, 1).Color, Card(canvas, 2).Color) = ("4", "2", "#123456");
            Arrow(canvas, Card(canvas, 2), Card(canvas, 1));
        });

        Assert.Equal(["claimed", "cycle", "unknown_color"], Absorb().Refused.Select(refusal => refusal.Error.Code).Order());

        Assert.Equal(("in-progress", "backlog", "4"), (Task(1).Status, Task(3).Status, Card(Canvas, 3).Color));
        Assert.Equal(["1>2", "2>1"], Arrows());
        Assert.Contains("The arrow from L-2 to L-1: That would make a cycle", Warnings);
        Assert.Equal([CanvasView.FileName], Draw().Kept);
        Do(new ReleaseTasks(["3"]));
        Change(canvas =>
        {
            Card(canvas, 2).Color = null;
            canvas.Edges.RemoveAt(0);
        });
        Assert.Empty(Absorb().Refused);
        Assert.Equal(("done", "2>1", null), (Task(3).Status, Assert.Single(Arrows()), Warnings));
    }

    [Fact]
    public void Recolouring_IsAPersonsApproval_AndNotAnAgents()
    {
        Begin("workflow: {done: {requires: [approval]}}\nagents: {may_not: [approve, create]}", "A|'status': 'review'");
        Draw();
        Change(canvas =>
        {
            Card(canvas, 1).Color = "4";
            Add(canvas, "new", "Mine", "1");
        });

        Assert.Equal(["role", "role"], Absorb("bot").Refused.Select(refusal => refusal.Error.Code));
        Assert.Empty(Absorb().Refused);

        Assert.Equal(("done", "Mine"), (Task(1).Status, Task(2).Title));
    }

    [Fact]
    public void OlderCopyOfTheCanvas_UndoesNothing_AndMakesNoTaskTwice()
    {
        Begin("", "A", "B", "C");
        Draw();
        Change(canvas => Add(canvas, "new", "## Fi"));
        var open = Canvas;
        Move("1", "review");
        Move("3", "review");
        Edit("2", new() { DependsOn = ["1"] });
        Absorb();

        (open.Nodes[^1].Text, Card(open, 3).Color) = ("## Fix login", "2");
        File.WriteAllBytes(CanvasFile, open.ToBytes());
        Absorb();

        Assert.Equal(("review", "1>2", "Fix login", 4), (Task(1).Status, Assert.Single(Arrows()), Task(4).Title, Board.List().Total));
        Assert.Equal(("in-progress", "status"), (Task(3).Status, Assert.Single(Board.Conflicts()).Field));
    }

    [Fact]
    public void KillAfterTheBoardWasWritten_MakesNoTaskTwice_AndAnEditorMayDropTheMarks()
    {
        Begin("", $"A|'body': '{new string('x', 2000)}'");
        Draw();
        Change(canvas =>
        {
            Add(canvas, "new", "## B");
            Card(canvas, 1).Text += "\nMore.";
            canvas.Nodes.ForEach(node => node.Json.Remove("lane"));
        });
        var files = new[] { CanvasFile, Path.Combine(Root, ".lane-canvas") }.ToDictionary(path => path, File.ReadAllBytes);
        Absorb();
        files.ToList().ForEach(file => File.WriteAllBytes(file.Key, file.Value));

        Assert.False(Absorb().Result.Changed);

        Assert.Equal((2, new string('x', 2000) + "\n\nMore."), (Board.List().Total, Board.Get("1").Body));
    }

    [Fact]
    public void RemovedCardsGroupsAndCanvas_DeleteNothing_AndComeBackWhereTheyWere()
    {
        Begin("", "Epic|'type': 'epic'", "A|'parent': '@Epic'", "B|'depends_on': ['@A'], 'parent': '@Epic'");
        Draw();
        var places = Canvas.Nodes.Select(node => (node.Id, node.Box)).ToHashSet();
        Change(canvas =>
        {
            canvas.Nodes.Remove(Card(canvas, 1));
            canvas.Nodes.Remove(Card(canvas, 2));
            canvas.Edges.Clear();
        });

        var report = new FolderView(Board, Root).Absorb(new(), deletesMissing: true);
        File.Delete(CanvasFile);

        Assert.Equal((false, "L-1,L-2", false), (report.Result.Changed, string.Join(',', report.Canvas.Restored), Absorb().Result.Changed));
        Assert.Equal(places, Canvas.Nodes.Select(node => (node.Id, node.Box)).ToHashSet());
        Assert.Equal(["2>3"], Arrows());
    }

    [Fact]
    public void PastedCard_IsItsTaskIfItWasCut_AndANewOneIfItWasCopied()
    {
        Begin("", "A|'body': 'Text'", "B|'depends_on': ['@A']");
        Draw();
        Change(canvas =>
        {
            Card(canvas, 2).Json["id"] = "pasted";
            canvas.Nodes.Add(new(Card(canvas, 1).Json.DeepClone().AsObject()));
            canvas.Nodes[^1].Json["id"] = "copy";
            canvas.Edges.Clear();
        });

        Absorb();

        Assert.Equal(("pasted", "copy", "A", "Text", "1>2"), (Card(Canvas, 2).Id, Card(Canvas, 3).Id, Task(3).Title, Board.Get("3").Body, Assert.Single(Arrows())));
    }

    [Theory]
    [InlineData("")]
    [InlineData("{\"nodes\": [")]
    [InlineData("[]")]
    [InlineData("{\"nodes\": 3}")]
    [InlineData("{\"nodes\": [], \"nodes\": []}")]
    [InlineData("{\"nodes\": [{\"id\": \"a\", \"x\": \"left\"}]}")]
    [InlineData("{\"note\": \"\\ud800\"}")]
    public void BrokenCanvas_IsReportedAndNeverOverwritten_AndFilesStillGoIn(string text)
    {
        Begin("", "A");
        Draw();
        File.WriteAllText(CanvasFile, text);
        File.Move(Path.Combine(Root, "backlog/1-a.md"), Path.Combine(Root, "done/1-a.md"));

        Assert.Equal("unreadable_canvas", Assert.Single(Absorb().Refused).Error.Code);

        Assert.Equal(("unreadable_canvas", text, "done"), (Draw(CanvasLayout.Down).CanvasFault.Code, File.ReadAllText(CanvasFile), Task(1).Status));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void CanvasSavedWithAMarkAndWindowsLineEnds_ReadsTheSame(string encoding)
    {
        Begin("", "Café|'body': 'one\\ntwo'");
        Draw();
        Change(canvas => (Card(canvas, 1).Color, Card(canvas, 1).Text) = ("4", Card(canvas, 1).Text.Replace("\n", "\r\n")));
        File.WriteAllText(CanvasFile, File.ReadAllText(CanvasFile).Replace("\n", "\r\n"), Encoding.GetEncoding(encoding));

        Absorb();

        Assert.Equal(("Café", "done", "one\ntwo"), (Task(1).Title, Task(1).Status, Board.Get("1").Body));
    }

    [Fact]
    public void CycleThatAMergeLeft_ShowsAsAWarning_UntilAnArrowIsRemoved()
    {
        Begin("", "A|'type': 'epic'", "B|'depends_on': ['@A'], 'type': 'epic', 'parent': '@A'");
        var path = TestRepo.TaskPath(Task(1).Id);
        Repo.CommitToBoard(path, Encoding.UTF8.GetString(Repo.ReadFromBoard(path)).Replace("title:", $"depends_on: [{Task(2).Id}]\nparent: {Task(2).Id}\ntitle:"));

        Assert.Equal(["L-1 -> L-2 -> L-1"], Draw().Canvas.Cycles);

        Assert.Contains("L-1 -> L-2 -> L-1", Warnings);
        Change(canvas => canvas.Edges.RemoveAt(0));
        Assert.Equal((0, null), (Absorb().Canvas.Cycles.Count, Warnings));
    }

    private static CanvasNode Add(CanvasDocument canvas, string id, string text, string color = null, bool isGroup = false)
    {
        var node = CanvasNode.New(id, isGroup);
        (node.Text, node.Color, node.Box) = (text, color, new(-3000, 300 * canvas.Nodes.Count, 250, 60));
        canvas.Nodes.Add(node);
        return node;
    }

    private static CanvasEdge Arrow(CanvasDocument canvas, CanvasNode tail, CanvasNode head)
    {
        canvas.Edges.Add(CanvasEdge.New(Ids.New(), tail.Id, head.Id, isDown: false));
        return canvas.Edges[^1];
    }

    private TaskItem Task(int number) => Board.Get($"{number}").Task;

    private static CanvasNode Card(CanvasDocument canvas, int number) => canvas.Nodes.Find(node => node.Mark?.Name == $"L-{number}");

    private string[] Arrows()
    {
        var names = Canvas.Nodes.ToDictionary(node => node.Id, node => node.Mark?.Name[2..]);
        return [.. Canvas.Edges.Select(edge => $"{names[edge.From]}>{names[edge.To]}").Order()];
    }

    private ViewReport Draw(CanvasLayout? layout = null) => new FolderView(Board, Root).Materialize(null, isDryRun: false, addsCanvas: true, layout);

    private AbsorbReport Absorb(string actor = null)
    {
        Now += TimeSpan.FromSeconds(1);
        return new FolderView(Board, Root).Absorb(new() { Actor = actor }, deletesMissing: false);
    }

    private void Change(Action<CanvasDocument> change)
    {
        var canvas = Canvas;
        change(canvas);
        File.WriteAllBytes(CanvasFile, canvas.ToBytes());
    }

    private void AssertTidy()
    {
        var nodes = Canvas.Nodes;
        var groups = nodes.Where(node => node.IsGroup).ToDictionary(node => node.Mark.Task);
        Assert.All(nodes.Where(node => node.Mark is not null), node => Assert.Equal(Board.Get(node.Mark.Task).Task.Parent, CanvasReader.GroupOf(node, groups)));
        Assert.Empty(from a in nodes from b in nodes where a != b && a.Box.Overlaps(b.Box) && !(a.IsGroup && a.Box.Contains(b.Box)) && !(b.IsGroup && b.Box.Contains(a.Box)) select (a.Text, b.Text));
    }
}
