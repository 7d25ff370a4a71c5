namespace Lane.Tests.Import.Folders;

public class MothTests() : FormatTest("moth", ".moth", Files)
{
    private const string Files = """
        === .moth/config.yml
        statuses:
        - {name: ready, dir: 1-ready, prioritized: true}
        - {name: baking, dir: doing}
        - {name: eaten, dir: done}
        default_severity: med
        id_length: 5
        === .moth/.current
        12345
        === .moth/1-ready/002-x7k2m-crit-fix_the_walk-in_fridge.md
        It is warm in the café.
        === .moth/doing/12345-med-high-shelf.md
        === .moth/spare/a1b2c3d4e5f6-low-later.md
        === .moth/done/plan.md
        Not an issue.
        === .moth/hooks/new/after/branch.sh
        exit 1
        """;

    [Fact]
    public void Read_Fixture_KeepsEveryField()
    {
        var board = Read();

        Assert.Equal("ready:open, baking:active, eaten:done", Statuses(board));
        Assert.Equal(
            [("x7k2m", "Fix the walk-in fridge", "ready", "crit", 2, "It is warm in the café."), ("12345", "High shelf", "baking", "med", null, ""), ("a1b2c3d4e5f6", "Later", "spare", "low", null, "")],
            board.Tasks.Select(task => (task.Key, task.Title, task.Status, task.Priority, task.Rank, task.Body)));
        Assert.Equal([".moth/done/plan.md: its name is not [RANK-]ID-SEVERITY-SLUG.md", ".moth/hooks/new/after/branch.sh: it is not a task of moth"], Skipped(board));
    }

    [Fact]
    public void Import_IssueMovedAndRetitled_IsUpdatedAndDatedFromGit()
    {
        using var board = NewBoard();
        var source = World.Init("source");
        source.Git("add", ".");
        source.Git("commit", "-qm", "Add", "--author=Ana <ana@example.com>", "--date=2026-01-01T10:00:00Z");
        Import(board, Root);
        Move(".moth/1-ready/002-x7k2m-crit-fix_the_walk-in_fridge.md", ".moth/done/x7k2m-high-fridge.md");
        source.Git("add", ".");
        source.Git("commit", "-qm", "Finish", "--date=2026-01-05T10:00:00Z");

        var report = Import(board, Path.Combine(Root, ".moth"));

        var fridge = board.Get("x7k2m");
        Assert.Equal((0, 1), (report.Created, report.Updated));
        Assert.Equal(("Fridge", Category.Done, "high", "2026-01-01T10:00:00Z"), (fridge.Task.Title, fridge.Task.Category, fridge.Task.Priority, Show(fridge.Task.Created)));
    }

    [Fact]
    public void Read_ControlBytes_StayInTheBody()
    {
        Write(".moth/done/bbbbb-low-tree.md", "tests/\n\u001c\0\0 one"u8.ToArray());

        Assert.Equal("tests/\n\u001c\0\0 one", Find(Read(), "bbbbb").Body);
    }
}
