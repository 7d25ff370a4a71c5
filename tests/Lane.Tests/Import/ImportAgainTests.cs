using Lane.Documents;
using Lane.Operations;

namespace Lane.Tests.Import;

public class ImportAgainTests : ImportTest
{
    private static readonly DateTimeOffset Noon = At("2026-01-01T12:00:00Z");

    [Fact]
    public void SameSource_ChangesNothing_WhateverWasDoneInLane()
    {
        var source = Source(Item("a") with { Status = "parked", Priority = "urgent", DependsOn = ["b"], Comments = [new("1", "cy", Noon, "Hi")], Attachments = [("a.txt", [1])] }, Item("b"));
        source.Labels.Add(new("ui", "red"));
        source.Events.Add(new(Noon, "cy", "create", "b", ""));
        Import(source);
        Board.Apply(new EditTasks(["old:a"], new TaskChanges { Title = "Mine", Status = "todo", Priority = "low" }));
        Board.Apply(new DeleteTasks(["old:b"]));
        Repo.CommitToBoard(BoardPaths.Config, "name: Plain\n");
        Repo.CommitToBoard(BoardPaths.Comment(Board.Get("old:a").Task.Id, Board.Get("old:a").Comments[0].Id), (byte[])null);

        var result = Board.Apply(new ImportBoard(source));

        Assert.False(result.Changed);
        Assert.Equal(1, ((ImportReport)result.Report).Unchanged);
    }

    [Fact]
    public void ChangedComments_AreUpdated_UnlessLaneChangedThemToo()
    {
        ImportedTask With(string word, string file) => Item("a") with
        {
            Comments = [new("1", "cy", Noon, $"{word} one"), new("2", "cy", Noon.AddHours(1), $"{word} two"), new("3", "cy", Noon.AddHours(2), $"{word} three")],
            Attachments = [("a.txt", System.Text.Encoding.UTF8.GetBytes(file))],
        };
        Import(With("Old", "first"));
        var task = Board.Get("old:a");
        Repo.CommitToBoard(BoardPaths.Comment(task.Task.Id, task.Comments[1].Id), CommentDocument.Write(task.Comments[1] with { Body = "Mine" }));
        Repo.CommitToBoard(BoardPaths.Comment(task.Task.Id, task.Comments[2].Id), (byte[])null);

        var report = Import(With("New", "second"));

        Assert.Equal(["cy 2026-01-01T12:00:00Z: New one", "cy 2026-01-01T13:00:00Z re Mine: New two", "cy 2026-01-01T13:00:00Z: Mine"], Comments("old:a").Order(StringComparer.Ordinal));
        Assert.Equal(["a.txt: second"], Attachments("old:a"));
        Assert.Equal((1, 1), (report.Updated, report.Warnings.Count));
    }

    [Fact]
    public void ChangedSource_MergesByField_AndLinksToNothingThatLaneDeleted()
    {
        Import(Item("a") with { Labels = ["x"], Body = "One\nTwo\nThree\n" }, Item("b"));
        Board.Apply(new EditTasks(["old:a"], new TaskChanges { Body = "Mine\nTwo\nThree\n", AddLabels = ["lane"] }));
        Board.Apply(new DeleteTasks(["old:b"]));

        Import(Item("a") with { Status = "done", Labels = ["y"], Body = "One\nTwo\nTheirs\n", DependsOn = ["b"] }, Item("b"));

        Assert.Equal(("done | - | -", "Mine\nTwo\nTheirs\n"), (Stored("old:a", "status depends_on conflicts"), Board.Get("old:a").Body));
        Assert.Equal(["lane", "y"], Board.Get("old:a").Task.Labels.Order());
    }

    [Fact]
    public void ColumnThatIsLeftOut_KeepsItsValues_AndAnEmptiedCellDoesNot()
    {
        Import(Read("ID,Title,Status,Labels,Description,Team,Size\n1,A,done,ui,Text,Web,3\n"));

        Import(Read("ID,Title,Labels,Size\n1,B,,\n"));

        Assert.Equal(("B | done | - | {team: Web}", "Text"), (Stored("1", "title status labels fields"), Board.Get("1").Body));
    }

    [Fact]
    public void GitHub_WithFewerKeys_ChangesNothing_AndAnotherRepositoryOverwritesNothing()
    {
        Import(Read("""[{"number":5,"title":"A","body":"Text","state":"CLOSED","stateReason":"NOT_PLANNED","labels":[{"name":"ui"}],"url":"x/5","comments":[{"body":"Hi"}]}]"""));

        Assert.False(Board.Apply(new ImportBoard(Read("""[{"number":5,"title":"A","state":"CLOSED"}]"""))).Changed);
        Assert.Equal(1, Import(Read("""[{"number":5,"title":"Other","state":"OPEN","url":"y/5"}]""")).Created);
        Assert.Equal("A | cancelled", Stored("5", "title status"));
    }

    [Fact]
    public void OneIdOnTwoTasks_KeepsBoth_AndEachStaysItself()
    {
        Import(Item("t-1", "First"));

        var report = Import(Item("t-1", "Second"), Item("t-1", "First"), Item("t-2") with { DependsOn = ["t-1"] });

        Assert.Equal((2, 1), (report.Created, report.Unchanged));
        Assert.Contains("old:t-1~2", Assert.Single(report.Warnings));
        Assert.Equal(("First", "Second", "[<First>]"), (Stored("t-1", "title"), Stored("old:t-1~2", "title"), Stored("t-2", "depends_on")));
        Assert.Equal(0, Import(Item("t-1", "Second")).Created);
        Assert.Equal("First", Stored("t-1", "title"));
    }

    [Fact]
    public void TaskWhoseIdentityChanged_IsStillFound()
    {
        Import(Item("a"), Item("slug", "Named later"));

        var report = Import(Item("a") with { Identity = "a\nnew spelling" }, Item("7", "Named later") with { FormerIdentities = ["slug"] });

        Assert.Equal((0, 2), (report.Created, Board.List().Total));
    }

    [Fact]
    public void AnotherBoardOfTheFormat_WithTheSameIds_ComesInBesideTheFirst()
    {
        ImportedBoard Named(string name) => Source(Item("t-1", $"{name} one"), Item("t-2", $"{name} two") with { DependsOn = ["t-1"] }) with { Origin = name };
        Import(Named("Web"));

        var report = Import(Named("App"));

        Assert.Equal((2, "old-2"), (report.Created, report.Qualifier));
        Assert.Equal(("Web one", "[<App one>]"), (Stored("t-1", "title"), Stored("old-2:t-2", "depends_on")));
        Assert.Equal((2, 2), (Import(Named("App") with { Origin = "moved" }).Unchanged, Import(Named("Web")).Unchanged));
    }

    [Fact]
    public void OnlyTask_RewrittenInTheSamePlace_IsUpdated()
    {
        Import(Item("1", "Old"));

        Assert.Equal(1, Import(Item("1", "New")).Updated);
    }

    [Fact]
    public void SecondPartOfAnExport_LinksToTheFirst()
    {
        Import(Item("t-1", "One"));

        Assert.Empty(Import(Item("t-2") with { Parent = "t-1" }).Skipped);
        Assert.Equal("<One>", Stored("t-2", "parent"));
    }

    [Fact]
    public void ImportThatWasUndone_ComesInAgain_WithItsNumbersAndLinks()
    {
        var source = Source(Item("a", "A") with { Number = 4, Comments = [new("1", "cy", Noon, "Hi")] }, Item("b") with { Number = 9, DependsOn = ["a"] });
        Board.Init();
        Import(source);
        Board.Apply(new UndoChange());

        var report = Import(source);

        Assert.Equal((2, 0), (report.Created, report.Skipped.Count + report.Warnings.Count));
        Assert.Equal(("[<A>]", 1), (Stored("9", "depends_on"), Board.Get("4").Comments.Count));
        Assert.Empty(Board.Check());
    }

    [RefsFact]
    public void TwoClones_ImportingApart_MergeWithNoConflict()
    {
        var source = Source(Item("a") with { Status = "parked", Comments = [new("1", null, null, "Hi")], Links = [("tracks", "b")], Attachments = [("a", [1])] }, Item("b"));
        var (anaRepo, benRepo) = (World.Clone("ana"), World.Clone("ben"));
        var (ana, ben) = (Open(anaRepo), Open(benRepo));
        ana.Init();
        ana.Sync();
        ben.List();

        Import(ana, source);
        ana.Apply(new EditTasks(["old:b"], new TaskChanges { Title = "Edited before the other import" }));
        ben.Apply(new ImportBoard(source), new WriteOptions { Offline = true });
        ben.Sync();
        ana.Sync();

        Assert.Equal(anaRepo.BoardTree, benRepo.BoardTree);
        Assert.Equal([1, 2], ana.List().Tasks.Select(task => task.Number));
        Assert.Equal((1, "Edited before the other import"), (ana.Get("old:a").Comments.Count, ben.Get("old:b").Task.Title));
        Assert.Empty(ana.Conflicts());
        Assert.Empty(ana.Check());
    }
}
