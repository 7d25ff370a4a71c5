using System.Text.Json;
using Lane.Documents;
using Lane.Extending;

namespace Lane.Tests.Extending;

public sealed class ScriptEventTests : IDisposable
{
    private readonly TestWorld world = new();
    private readonly Board board;

    public ScriptEventTests()
    {
        board = Board.Open(world.Init("project").Path, new BoardOptions { Actor = "ana" });
        board.Init();
    }

    public void Dispose()
    {
        board.Dispose();
        world.Dispose();
    }

    [Fact]
    public void Events_AreWhatHappensToATask_WhicheverOperationDoesIt()
    {
        Set("scripts.any.after", "cat");
        (Operation Operation, string Events)[] story =
        [
            (new CreateTask("One"), "create"),
            (new PickTask { MoveTo = "in-progress" }, "update move claim"),
            (new ClaimTasks(["1"]), "-"),
            (new AddComment("1", "Text"), "comment"),
            (new EditTasks(["1"], new TaskChanges { Append = "More" }), "update"),
            (new EditTasks(["1"], new TaskChanges { Title = "One" }), "-"),
            (new MoveTasks(["1"], "cancelled"), "update move close release"),
            (new ArchiveTasks(["1"]), "update move"),
            (new ReopenTasks(["1"]), "update move reopen"),
            (new ClaimTasks(["1"]), "claim"),
            (new ReleaseTasks(["1"]), "release"),
            (new DeleteTasks(["1"]), "delete"),
        ];

        Assert.Equal(story.Select(step => step.Events), story.Select(step => Heard(step.Operation) is { } input ? string.Join(' ', input.Items("tasks").Single().Texts("events")) : "-").ToList());
    }

    [Fact]
    public void Script_HearsOfADeletedTaskAsItWas_AndOfSettingsApartFromTasks()
    {
        board.Apply(new CreateTask("One") { Changes = new TaskChanges { Body = "Text" } });
        Set("scripts.delete.before", "cat");
        Set("scripts.config.after", "cat");

        var deleted = Heard(new DeleteTasks(["1"]))!.Value.Items("tasks").Single();
        var configured = Heard(new ChangeSetting("workflow.todo.limit", "3"))!.Value;

        Assert.Equal((1, "One", "Text"), (deleted.Number("number"), deleted.Text("title"), deleted.Text("body")));
        Assert.Equal(("[]", """[{"field":"workflow.todo.limit","before":null,"after":3}]"""), (configured.GetProperty("tasks").ToString(), configured.GetProperty("changes").ToString()));
    }

    [Fact]
    public void Trusted_GivesOnlyTheTextThatWasAgreedTo()
    {
        string[] path = ["scripts", "close", "before"];
        Assert.Null(board.Trusted(path));

        // The library can't know who typed a value, so storing one trusts nothing.
        board.Apply(new ChangeSetting("scripts.close.before", "shown"));
        var (store, shown) = board.GetTrust();
        var refusal = Assert.Throws<LaneException>(() => board.Trusted(path));
        Assert.Equal((ErrorKind.Refused, "untrusted", true), (refusal.Kind, refusal.Code, refusal.Hint.EndsWith("lane trust", StringComparison.Ordinal)));

        board.Apply(new ChangeSetting("scripts.close.before", "slipped in"));
        store.Trust(shown);
        Assert.Contains("has changed", Assert.Throws<LaneException>(() => board.Trusted(path)).Message);

        board.Apply(new ChangeSetting("scripts.close.before", "shown"));
        board.Apply(new ChangeSetting("scripts.close.after", "shown"));
        Assert.Equal("shown", board.Trusted(path));
        Assert.Throws<LaneException>(() => board.Trusted("scripts", "close", "after"));
    }

    [Fact]
    public void Trust_EndsWithTheBoard_AndWithADamagedRecord()
    {
        Set("scripts.close.before", "true");
        board.Destroy();
        board.Init();
        board.Apply(new ChangeSetting("scripts.close.before", "true"));
        var (store, settings) = board.GetTrust();
        Assert.Equal(TrustState.Untrusted, settings.Single().State);

        store.Trust(settings);
        File.WriteAllText(Directory.GetFiles(Path.Combine(Storage.UserFolders.Data, "trust"), $"{Ids.Derive(store.Place.Identity)}.yml").Single(), "settings: [");
        Assert.Equal(TrustState.Untrusted, board.GetTrust().Settings.Single().State);
        store.Trust(settings);
        Assert.Equal("true", board.Trusted("scripts", "close", "before"));
    }

    [Theory]
    [InlineData("scripts.clsoe.before", "true", "Did you mean 'close'?")]
    [InlineData("scripts.close.befor", "true", "Did you mean 'scripts.close.before'?")]
    [InlineData("scripts.close.timeout", "soon", "such as 10s")]
    [InlineData("scripts.close.timeout", "9w", "up to a day")]
    [InlineData("scripts.close.after", "a\0b", "Put it in a file")]
    public void Setting_ThatIsWrong_IsRefusedWithAdvice(string key, string value, string hint) =>
        Assert.Contains(hint, Assert.Throws<LaneException>(() => board.Apply(new ChangeSetting(key, value))).Hint);

    private void Set(string key, string command) => board.TrustAsOwn(Settings.Require(key), (YamlValue)board.Apply(new ChangeSetting(key, command)).Report!);

    /// <summary>What the script <c>cat</c> was given, if it ran.</summary>
    private JsonElement? Heard(Operation operation) => board.Apply(operation).Notices is [var line] ? JsonElement.Parse(line) : null;
}
