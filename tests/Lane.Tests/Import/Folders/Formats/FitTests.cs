namespace Lane.Tests.Import.Folders;

public class FitTests() : FormatTest("fit", "fit", Files)
{
    private const string Files = """
        === fit/DescriptionDefault.txt
        What happened?
        === fit/a+-grade.v2/Description
        title: Get an A+ for the café
        Clean up.
        === fit/a+-grade.v2/tag_id_12
        === fit/a+-grade.v2/tag_low
        === fit/a+-grade.v2/tag_assigned_ana
        === fit/a+-grade.v2/tag_type_chore
        === fit/a+-grade.v2/tag_deadline_20261019T1200
        === fit/a+-grade.v2/tag_age_stale
        === fit/a+-grade.v2/tag_wtf
        === fit/a+-grade.v2/comment-1
        Soon.
        === fit/one/Description
        === fit/one/tag_Status_closed
        === fit/one/tags/closed
        === fit/one/tags/low
        === fit/two/Description
        === fit/two/Status
        closed
        === fit/three/Description
        === fit/three/tags/closed
        === fit/four/Description
        === fit/four/git_status_closed
        === fit/closed/five/Description
        === fit/closed/five/tag_resolution_wont-fix
        === issues/Issue.go
        package issues
        """;

    [Fact]
    public void Read_Fixture_KeepsEveryField()
    {
        var board = Read();
        var grade = Find(board, "a+-grade.v2");

        Assert.Equal((12, "Get an A+ for the café", "open", "low", "chore", "ana"), (grade.Number, grade.Title, grade.Status, grade.Priority, grade.Type, grade.Assignees.Single()));
        Assert.Equal(("Clean up.", new DateOnly(2026, 10, 19), "wtf", "age=stale"), (grade.Body, grade.Due, grade.Labels.Single(), Extra(grade)));
        Assert.Equal(["||Soon."], Comments(grade));
        Assert.Equal(("low", "wont-fix"), (Find(board, "one").Priority, Find(board, "five").Resolution));
        Assert.Equal(["fit/DescriptionDefault.txt: it is not a task of fit"], Skipped(board));
    }

    [Fact]
    public void Read_EachWayToMarkAnIssueClosed_ClosesIt() =>
        Assert.All(["one", "two", "three", "four", "five"], key => Assert.Equal(("closed", 0, 0), Find(Read(), key) is var task ? (task.Status, task.Labels.Count, task.Attachments.Count) : default));

    [Fact]
    public void Import_IssueGivenAnIdAndThenRetitled_StaysOneTask()
    {
        using var board = NewBoard();
        Import(board, Root);

        Write("=== fit/two/tag_id_7");
        var numbered = Import(board, Root);
        Move("fit/a+-grade.v2", "fit/top-grade");
        var retitled = Import(board, Root);

        Assert.Equal((0, 0), (numbered.Created, retitled.Created));
    }

    [Fact]
    public void Read_SettingsThatRenameThings_AreFollowed()
    {
        Directory.Delete(Root, recursive: true);
        Write("""
            === .fit.yml
            DescriptionFileName: Story
            ClosedDirName: attic
            === issues/new-one/Story
            Told.
            === issues/attic/old-one/Story
            """);

        var board = Read();

        Assert.Equal("fit", board.Format);
        Assert.Equal([("new one", "open", "Told."), ("old one", "closed", "")], board.Tasks.Select(task => (task.Title, task.Status, task.Body)));
    }
}
