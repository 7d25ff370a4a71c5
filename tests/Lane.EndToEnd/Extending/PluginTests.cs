namespace Lane.EndToEnd.Extending;

public class PluginTests : ExtendingTest
{
    private TestRepo Nowhere => new(World, World.Root);

    [Fact]
    public void Plugin_GetsItsWordsAndInput_AndGivesItsExitCode()
    {
        WriteProgram(Bin, "lane-echo", "#!/bin/sh\nprintf '[%s]' \"$@\"; cat; yes | head -1; exit 42\n");

        var run = Nowhere.Pipe("input", "echo", "a b", "", "--json", "--nonsense", "--", "$(é)").Exits(42);

        Assert.Equal(("[a b][][--json][--nonsense][--][$(é)]inputy\n", ""), (run.Stdout, run.Stderr));
        Assert.Contains("Did you mean 'echo'?", Nowhere.Try("ehco").Exits(2).Stderr);
        Assert.StartsWith("[--help]", Nowhere.Try("help", "echo").Stdout);
    }

    [Fact]
    public void Plugin_GetsTheGlobalOptionsAsItsEnvironment_SoThatItsCallsReachTheSameBoard()
    {
        WriteProgram(Bin, "lane-first", "echo \"$LANE_JSON,$LANE_QUIET,$LANE_FIELDS,$NO_COLOR\"; lane show 1 --fields title\n");
        Repo.Lane("--board", "ops", "init");
        Repo.Lane("--personal", "init");
        Repo.Create("On ops", "--board", "ops");
        Repo.Create("Mine", "--personal");

        Assert.Equal("1,1,id,title,1\nOn ops\n", Nowhere.Lane("-C", "ana", "--board", "ops", "--json", "-q", "--fields", "id,title", "--no-color", "first").Stdout);
        Assert.Equal(",,,\nMine\n", Nowhere.Lane("--personal", "first").Stdout);
        Assert.Contains("no folder 'gone'", Nowhere.Try("-C", "gone", "first").Exits(1).Stderr);
    }

    [Fact]
    public void Help_ListsOnlyThePluginsThatRun_AndNoneComesFromTheProjectOrReplacesACommand()
    {
        const string Text = "#!/bin/sh\necho ran >> \"$LOG\"\n";
        var board = Path.Combine(World.Root, ".lane");
        var path = WriteProgram(Bin, "lane-broken", "#!/no/such/shell\n");
        WriteProgram(Bin, "lane-agentname", Text);
        WriteProgram(World.Root, "lane-here", Text);
        WriteProgram(World.PathOf("tools"), "lane-relative", Text);
        WriteProgram(Path.Combine(Bin, "lane-.."), "path", Text);
        File.CreateSymbolicLink(Path.Combine(Bin, "lane-linked"), WriteProgram(Path.Combine(board, "bin"), "lane-brought", Text));
        File.WriteAllText(Path.Combine(board, "board.yml"), "format: 1\nid: x\n");
        File.WriteAllText(Path.Combine(Bin, "lane-text"), Text);
        World.Environment["PATH"] = $".::tools:{board}/bin:{World.Environment["PATH"]}";

        Assert.Equal([("broken", path)], Nowhere.Json("help").Items("plugins").Select(plugin => (plugin.Text("name"), plugin.Text("path"))).Where(plugin => plugin.Item2.StartsWith(World.Root, StringComparison.Ordinal)));
        Assert.Matches($"broken +{path}", Nowhere.Lane("--help").Stdout);
        Assert.All(["here", "relative", "brought", "linked", "text", "../path"], name => Assert.Contains("has no command", Nowhere.Try(name).Exits(2).Stderr));
        Assert.Contains("could not be started", Nowhere.Try("broken").Exits(1).Stderr);
        Nowhere.Lane("agentname");
        Assert.Empty(Log);
    }
}
