using System.Text;
using Lane.Outbox;
using Lane.Tests.Planning;

namespace Lane.Tests.Outbox;

public class OutboxTests : PlanningTest
{
    private string Folder => Path.Combine(Repo.Path, OutboxFolder.Name);

    private string[] Files => [.. Directory.GetFiles(Folder, "*.json").Order(StringComparer.Ordinal)];

    [Fact]
    public void EveryKindOfChange_LooksInTheSandboxAsItDoesOnceApplied()
    {
        Begin("fields: {size: {type: number}}", "A|'body': '- [ ] one\\n'", "B|'depends_on': ['@A']", "C", "D|'depends_on': ['@C']");
        Board.Outbox.TurnOn(isDryRun: false);
        Operation[] operations =
        [
            new PickTask { MoveTo = "in-progress" }, new ClaimTasks(["1"]),
            new EditTasks(["1"], new() { Check = ["1"], AddLabels = ["ui"], Fields = new Dictionary<string, string> { ["size"] = "3" }, Block = "why", Spent = "+2" }),
            new AddComment("1", "One"), new AddComment("1", "Two") { ReplyTo = "1" }, new EditComment("1", "1", "Uno"), new AddComment("2", "Gone"), new RemoveComment("2", "1"),
            Attach("1", "a.bin", 0xFF, 0), Attach("1", "a.bin", 1), Attach("1", "b.bin", 2), new DetachFiles("1", ["b.bin"]),
            new HandOffTask("1") { Note = "Done.", Release = true }, new CloseTasks(["2"]) { Reason = "moot" }, new AddComment("3", "Bye"), new DeleteTasks(["3"]), new RankTask("4", RankPlace.Top),
            Lines("E", "F|'parent': '@E'", "{'op': 'edit', 'id': '@E', 'depends_on': ['1']}", "G", "{'op': 'edit', 'id': '@F', 'depends_on': ['@G']}"),
            new CreateTask("H") { Changes = new() { Status = "triage" } },
        ];
        Array.ForEach(operations, operation => Do(operation, "bot"));
        var (seen, tip) = (Picture(), Repo.Git("rev-parse", "refs/lane/board"));
        Board.Outbox.TurnOff(isDryRun: false);
        Assert.Equal((4, tip), (Board.List().Total, Board.Home.Tip));

        Assert.All(Apply(), state => Assert.Equal("Applied", state));

        Assert.Equal(seen, Picture());
        var (a, b) = (Board.Get("1"), Board.Get("2"));
        Assert.Equal(("review", null, "- [x] one\n\nDone.", "Uno,Two", 2m, "moot"), (a.Task.Status, a.Task.Claim, a.Body, string.Join(',', a.Comments.Select(comment => comment.Body)), a.Task.Spent, b.Resolution));
        Assert.Equal([1], Board.ReadAttachment("1", Assert.Single(a.Attachments).Name).Content);
        Assert.Equal(("6", "8", 0, 0), (Find("parent:5 depends-on:7"), Find("status:triage"), Board.Conflicts().Count, Board.Check().Count));
    }

    [Fact]
    public void Changes_AreMergedWithTheBoards_AndOnlyThoseThatARuleForbidsAreRefused()
    {
        Begin("workflow: {review: {limit: 1}}", "A|'body': 'one\\ntwo\\nthree\\n'", "B", "C", "D", "E", "F", "G");
        InSandbox(
            new EditTasks(["1"], new() { Body = "one\ntwo\n3\n", Priority = "high" }), new ClaimTasks(["2"]), new AddComment("2", "Mine"), new HandOffTask("3"),
            new MoveTasks(["4"], "in-progress"), new AddComment("5", "Late"), new DeleteTasks(["6"]), new EditTasks(["7"], new() { DependsOn = ["1"] }));
        Edit("1", new() { Body = "1\ntwo\nthree\n", Priority = "low", DependsOn = ["7"] });
        Do(new ClaimTasks(["2"]), "rival");
        Move("4", "review");
        Do(new DeleteTasks(["5"]));
        Do(new AddComment("6", "Still needed"));

        Assert.Equal(["Applied", "claimed", "Applied", "limit", "moved_meanwhile", "task_deleted", "edited_since", "cycle"], Apply());

        Assert.Equal(("1\ntwo\n3\n", "high", "priority", "rival"), (Board.Get("1").Body, Board.Get("1").Task.Priority, Assert.Single(Board.Conflicts()).Field, Board.Get("2").Task.ClaimedBy));
        Board.Outbox.Clean(isDryRun: false);
        Assert.Equal((false, 6), (Directory.Exists(Folder), Board.Outbox.List([]).Count(item => item is { State: EntryState.Refused, Entry.Changes.Count: > 0 })));
    }

    [Fact]
    public void Entry_CountsAsAnAgents_WhateverNameItGives_UntilAPersonAcceptsIt()
    {
        Begin("people: [ana]", "A");
        InSandbox("ana", new CreateTask("B"), new CloseTasks(["1"]));
        Do(new ChangeSetting("agents.may_not", "create,close,approve"));

        Assert.Equal(["role", "role"], Apply());

        var ids = Board.Outbox.List([]).ConvertAll(item => item.Id);
        Assert.Equal("role", Assert.Throws<LaneException>(() => Board.Outbox.Decide([ids[0]], accepts: true, new() { Actor = "bot" })).Code);
        Board.Outbox.Decide([ids[0]], accepts: true, new());
        Board.Outbox.Decide([ids[1]], accepts: false, new());
        Assert.Equal(("1,2", 0), (Find(""), Apply().Length));
        Assert.Equal("not_refused", Assert.Throws<LaneException>(() => Board.Outbox.Decide([ids[0]], accepts: true, new())).Code);
    }

    [Theory]
    [InlineData("config.yml")]
    [InlineData("board.yml")]
    [InlineData("templates/default/template.md")]
    [InlineData("recurrences/daily.md")]
    [InlineData("outbox/applied/a/b/abcdefghjkabcdefghjk")]
    [InlineData("attachments/a/b/abcdefghjk/../../../../config.yml")]
    public void Entry_ThatNamesAnyOtherFile_ChangesNothing(string path)
    {
        Begin("", "A");
        InSandbox(new AddComment("1", "Text"));
        var (entry, tip) = (OutboxDocument.Read(File.ReadAllBytes(Files[0])), Board.Home.Tip);
        File.WriteAllBytes(Files[0], OutboxDocument.Write(entry with { Changes = [.. entry.Changes, new(path, null, [.. "name: Mine\n"u8])] }));

        Assert.Equal(("bad_outbox", tip), (Assert.Single(Apply()), Board.Home.Tip));
    }

    [Fact]
    public void Entry_HasNoSayInNumbersAliasesAuthorsOrOthersClaims()
    {
        Begin("", "A");
        InSandbox(new CreateTask("B"), new EditTasks(["1"], new() { Title = "Edited" }));
        const string Keys = @"number: 1\naliases: [x]\nclaim: {holder: ana, expires: 2099-01-01T00:00:00Z}\n";
        File.WriteAllText(Files[0], File.ReadAllText(Files[0]).Replace("title: B", Keys + "title: B").Replace("author: bot", "author: ana"));
        File.WriteAllText(Files[1], File.ReadAllText(Files[1]).Replace(@"number: 1\ntitle: Edited", @"number: 9\ntitle: Edited"));

        Apply();

        var made = Board.Get("2");
        Assert.Equal(("Edited", "bot", "bot", 0, Now.AddHours(1)), (Board.Get("1").Task.Title, made.Task.Author, made.Task.ClaimedBy, made.Aliases.Count, made.Task.Claim.Expires));
    }

    [Theory]
    [InlineData("\"lane_outbox\": 1", "\"lane_outbox\": 2", "newer_format")]
    [InlineData("\"board\": \"", "\"board\": \"x", "different_board")]
    [InlineData("\"changes\": [", "<<<<<<< HEAD", "bad_outbox")]
    [InlineData("\"actor\": \"bot\"", "\"actor\": 3", "bad_outbox")]
    [InlineData("\"actor\": \"bot\"", "\"actor\": \"a\\nLane-Id: x\"", "bad_outbox")]
    public void UnreadableFile_IsReportedAndKept_AndTheRestGoIn(string old, string text, string code)
    {
        Begin("", "A");
        InSandbox(new AddComment("1", "One"), new AddComment("1", "Café"));
        File.WriteAllText(Files[0], File.ReadAllText(Files[0]).Replace(old, text));
        File.WriteAllText(Files[1], File.ReadAllText(Files[1]).ReplaceLineEndings("\r\n"), Encoding.Unicode);

        Assert.Equal([code, "Applied"], Apply());

        Board.Outbox.Clean(isDryRun: false);
        Assert.Equal(("Café", 1), (Assert.Single(Board.Get("1").Comments).Body, Files.Length));
    }

    [Fact]
    public void Links_AreNotFollowed()
    {
        Begin("", "A");
        InSandbox(new AddComment("1", "One"));
        var (file, elsewhere) = (Files[0], Directory.CreateDirectory(World.PathOf("elsewhere")).FullName);
        File.Move(file, World.PathOf("entry.json"));
        File.CreateSymbolicLink(file, World.PathOf("entry.json"));
        Assert.Equal(["bad_outbox"], Apply());

        Directory.Delete(Folder, recursive: true);
        Directory.CreateSymbolicLink(Folder, elsewhere);

        Assert.Equal("bad_outbox", Assert.Throws<LaneException>(() => Board.Outbox.TurnOn(isDryRun: false)).Code);
        Assert.Equal((0, SyncState.Local), (Directory.GetFileSystemEntries(elsewhere).Length, Do(new CreateTask("B")).Sync));
    }

    [Fact]
    public void Sandbox_RefusesWhatAnOutboxCannotCarry_AndFollowsItsFilesAndTheBoard()
    {
        Begin("", "A", "B");
        Do(new ClaimTasks(["2"]), "rival");
        Board.Outbox.TurnOn(isDryRun: false);
        Edit("1", new() { Title = "Mine" }, "bot");
        Assert.All<Operation>([new ChangeSetting("name", "X"), new UndoChange(), new RenameStatus("todo", "next")], operation => Fails("not_in_outbox", operation, "bot"));
        Fails("claimed", new MoveTasks(["2"], "done"), "bot", force: true);
        Assert.Equal("not_in_outbox", Assert.Throws<LaneException>(() => Board.Destroy()).Code);
        Board.Apply(new CreateTask("Dry"), new() { DryRun = true });
        Assert.Equal(("1", 1), (Find("title:Mine"), Files.Length));

        Board.Outbox.TurnOff(isDryRun: false);
        Do(new ClaimTasks(["1"]), "rival");
        Board.Outbox.TurnOn(isDryRun: false);
        Assert.Equal(("", "claimed"), (Find("title:Mine"), Assert.Single(Board.Outbox.List([])).Problem.Code));

        Do(new CreateTask("Unwanted"));
        File.Delete(Files[1]);
        Assert.Equal(2, Board.List().Total);
    }

    [Fact]
    public void Undo_TakesAnAppliedEntryBack_AndItIsNotAppliedAgain()
    {
        Begin("", "A");
        InSandbox(new MoveTasks(["1"], "review"));
        Apply();

        Do(new UndoChange(), "bot");

        Assert.Equal((0, "backlog"), (Apply().Length, Board.Get("1").Task.Status));
    }

    [Fact]
    public void Collect_TakesOneActorsEntries_AndRemovesOnlyTheirFiles()
    {
        Begin("", "A");
        InSandbox(new AddComment("1", "Mine"));
        InSandbox("other", new AddComment("1", "Theirs"));

        Assert.Equal(EntryState.Applied, Assert.Single(Board.Outbox.Collect("bot")).State);

        Assert.Equal(("Mine", "other"), (Assert.Single(Board.Get("1").Comments).Body, Assert.Single(Board.Outbox.List([])).Entry.Actor));
    }

    private static AttachFiles Attach(string task, string name, params byte[] content) => new(task, new Dictionary<string, byte[]> { [name] = content });

    private void InSandbox(params Operation[] operations) => InSandbox("bot", operations);

    private void InSandbox(string actor, params Operation[] operations)
    {
        Board.Outbox.TurnOn(isDryRun: false);
        Array.ForEach(operations, operation => Assert.Equal(SyncState.Pending, Do(operation, actor).Sync));
        Board.Outbox.TurnOff(isDryRun: false);
    }

    private string[] Apply() => [.. Board.Outbox.Apply([], isDryRun: false).Items.Select(item => item.Problem?.Code ?? item.State.ToString())];

    private string[] Picture() =>
    [
        .. from task in Board.List(new TaskQuery { IncludeClosed = true }).Tasks
           let detail = Board.Get(task.Id)
           select string.Join(
               '|',
               [task.Id, task.Title, task.Status, task.Parent, task.Rank, task.BlockReason, task.Created.ToString("O"), detail.Body, .. task.Labels, .. task.DependsOn, .. task.Fields.Keys, .. detail.Comments.Select(comment => comment.Id)]),
    ];
}
