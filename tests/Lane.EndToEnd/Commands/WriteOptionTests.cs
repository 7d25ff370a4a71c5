namespace Lane.EndToEnd.Commands;

/// <summary>What every write has in common: <c>--dry-run</c>, <c>--quiet</c> and the <c>sync</c> key.</summary>
public class WriteOptionTests : BoardTest
{
    private const string KarrBackup = "version: 1\nrefs:\n  refs/karr/tasks/9/data: \"---\\nid: 9\\ntitle: Old\\n---\\n\"\n";

    public static TheoryData<string> Writes { get; } =
    [
        "create New", "edit 1 --priority high", "move 1 --next", "close 1", "reopen 2", "archive 1", "delete 1 --yes", "comment 1 Text", "pick", "claim 1", "release 3",
        "handoff 1", "config set claim_timeout 5m", "doctor --fix", "set-refs plans/a text", "batch", "restore --yes", "import -", "destroy --yes",
    ];

    [Theory]
    [MemberData(nameof(Writes))]
    public void Write_ChangesNothingOnADryRun_AndIsPublishedOtherwise(string line)
    {
        var repo = WithBoard(World.Clone("ana"));
        var input = Prepare(repo, line);
        repo.Lane("sync");
        string State() => repo.Git("for-each-ref") + World.Remote.Git("for-each-ref") + repo.Lane("list", "--all", "--json").Stdout;
        var before = State();
        var remoteBefore = World.Remote.Git("for-each-ref");

        var text = repo.Pipe(input, [.. line.Split(' '), "--dry-run"]);
        var json = repo.Pipe(input, [.. line.Split(' '), "--dry-run", "--json"]).Json;

        Assert.Equal(before, State());
        Assert.Contains("Dry run, nothing saved", text.Stdout + text.Stderr);
        Assert.True(json.Flag("dry_run"));
        Assert.Equal("published", repo.Pipe(input, [.. line.Split(' '), "--json"]).Ok().Json.Text("sync"));
        Assert.NotEqual(remoteBefore, World.Remote.Git("for-each-ref"));
    }

    [Theory]
    [MemberData(nameof(Writes))]
    public void Write_Quiet_PrintsAtMostANumber(string line)
    {
        var result = Repo.Pipe(Prepare(Repo, line), [.. line.Split(' '), "--quiet"]).Ok();

        Assert.Equal((line switch { "create New" => "4\n", "pick" => "1\n", _ => "" }, ""), (result.Stdout, result.Stderr));
    }

    [Fact]
    public void InitAndSync_DryRun_MakeNoRef()
    {
        var repo = World.Clone("ana");

        repo.Lane("init", "--dry-run");
        Assert.Equal("", repo.Git("for-each-ref"));

        repo.Lane("init");
        var before = repo.Git("for-each-ref");
        Assert.StartsWith("Dry run", repo.Lane("sync", "--dry-run").Stdout);
        Assert.Equal((before, ""), (repo.Git("for-each-ref"), World.Remote.Git("for-each-ref")));
    }

    [Fact]
    public void DryRun_OfARefusedWrite_IsRefusedToo()
    {
        Repo.Create("A", "--claim", "bot");

        Fails(Repo, 3, "claimed", "close", "1", "--dry-run");
    }

    [Fact]
    public void Write_WhoseResultCannotBePrinted_SaysThatItWasSaved()
    {
        // Standard output is open for reading only.
        var result = Shell(Repo, "touch ../unwritable; lane create A 1< ../unwritable").Exits(1);

        Assert.StartsWith("error: The change was saved", result.Stderr);
        Assert.Equal("1", Numbers(Repo, "list"));
    }

    [Fact]
    public void UnknownField_IsFoundBeforeTheWrite() =>
        Assert.Contains("Did you mean 'title'?", Fails(Repo, 2, "usage", "create", "A", "--fields", "titel").Text("hint"));

    /// <summary>Fills the board so that the write has work to do, and returns its input.</summary>
    private static string Prepare(TestRepo repo, string line)
    {
        var input = line.Split(' ')[0] switch { "batch" => Lines("{'op': 'close', 'id': 1}"), "restore" => repo.Lane("backup").Stdout, "import" => KarrBackup, _ => "" };
        Batch(repo, "{'op': 'create', 'title': 'Open'}", "{'op': 'create', 'title': 'Done', 'status': 'done'}", "{'op': 'create', 'key': 'c', 'title': 'Held'}", "{'op': 'claim', 'id': '@c'}");
        if (line == "doctor --fix")
        {
            repo.CommitToBoard("lost/config.yml.0", "lost");
        }

        return input;
    }
}
