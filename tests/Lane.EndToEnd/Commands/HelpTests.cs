namespace Lane.EndToEnd.Commands;

public class HelpTests : BoardTest
{
    private TestRepo Nowhere => new(World, World.Root);

    [Fact]
    public void Help_OpensWithADozenCommandsForANewcomer()
    {
        var help = Nowhere.Lane("--help").Stdout;

        var first = help.Split("\n\n").First(section => section.StartsWith("Start here:", StringComparison.Ordinal)).Split('\n')[1..].Select(line => line.Trim().Split(' ')[0]);
        Assert.Equal(["init", "create", "list", "board", "show", "edit", "move", "comment", "close", "pick", "search", "sync"], first);
        Assert.Equal((help, help), (Nowhere.Lane().Stdout, Nowhere.Lane("help").Stdout));
    }

    [Fact]
    public void Help_HasEveryEverydayCommand_EachWithAnExample()
    {
        const string Everyday = "init create list ready show board search edit move close reopen archive delete comment pick claim release handoff agentname context log "
            + "sync conflicts resolve config doctor backup restore destroy set-refs get-refs batch import demo";
        var commands = Nowhere.Json("help").Items("commands");

        Assert.Empty(Everyday.Split(' ').Except(commands.Select(command => command.Text("name"))));
        Assert.All(commands, command =>
        {
            var help = Nowhere.Lane(command.Text("name"), "--help").Stdout;
            Assert.Contains(command.Texts("examples"), example => example.Contains($"lane {command.Text("name")}", StringComparison.Ordinal));
            Assert.All(command.Texts("examples"), example => Assert.Contains($"\n  {example}\n", help));
        });
    }

    [Fact]
    public void Examples_AreAllUnderstood()
    {
        var examples = Nowhere.Json("help").Items("commands").Where(command => command.Text("name") != "demo").SelectMany(command => command.Texts("examples"));
        Seed(Repo, Enumerable.Range(1, 42).Select(i => $"Task {i}"));
        Shell(Repo, "touch notes.md plan.md plan.jsonl karr-backup.yml; echo Text > findings.md").Ok();

        // An example may be refused for the state that those before it left, but never for how it is written.
        Assert.All(examples, example => Assert.True(Shell(Repo, example) is { ExitCode: 0 or 1 or 3 } run && !run.Stderr.Contains("bash:") && !run.Stderr.Contains("hit a bug"), example));
    }

    [Fact]
    public void Version_IsPrintedAsTextOrJson()
    {
        var version = Nowhere.Json("--version").Text("version");

        Assert.Matches(@"^\d+\.\d+\.\d+", version);
        Assert.StartsWith($"lane {version}", Nowhere.Lane("--version").Stdout);
    }

    [Fact]
    public void GitLane_OnThePath_IsAGitCommand()
    {
        var bin = Directory.CreateDirectory(World.PathOf("bin")).FullName;
        File.CreateSymbolicLink(Path.Combine(bin, "git-lane"), TestWorld.LanePath);
        World.Environment["PATH"] = $"{bin}:{World.Environment["PATH"]}";
        Directory.CreateDirectory(Path.Combine(Repo.Path, "src"));
        File.WriteAllText(Path.Combine(Repo.Path, "src", "body.md"), "Text");

        Repo.Git("-C", "src", "lane", "create", "Through git", "--body-file", "body.md");

        Assert.Equal("Through git\tText", Repo.Git("lane", "list", "--fields", "title,body"));
    }
}
