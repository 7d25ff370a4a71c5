using Lane.EndToEnd.Terminal;

namespace Lane.EndToEnd.Extending;

public class TrustTests : ExtendingTest
{
    [Fact]
    public void Script_PushedFromAnotherClone_DoesNotRunUntilTrusted_NorOnceItHasChanged()
    {
        var (ana, ben) = Shared();
        ana.Lane("config", "set", "scripts.create.after", "echo first >> \"$LOG\"");
        ben.Lane("sync");

        var untrusted = ben.Lane("create", "One", "--json");
        Assert.Empty(Log);
        Assert.Equal(["scripts.create.after"], untrusted.Json.Texts("untrusted_scripts"));
        Assert.Matches("scripts.create.after is not trusted .* did not run.* lane trust", untrusted.Stderr);

        Assert.Contains("echo first >> \"$LOG\"", ben.Lane("trust").Stdout);
        Assert.Equal("", ben.Lane("create", "Two").Stderr);
        Assert.Equal(["first"], Log);

        ana.Lane("config", "set", "scripts.create.after", "echo second >> \"$LOG\"");
        ben.Lane("sync");
        Assert.Contains("has changed since you trusted it", ben.Lane("create", "Three").Stderr);
        Assert.Equal(["changed"], States(ben));
        Assert.Equal(["first"], Log);

        Assert.Equal(["scripts.create.after"], ben.Json("trust").Texts("trusted"));
        ben.Create("Four");
        Assert.Equal(["first", "second"], Log);
    }

    [Fact]
    public void Script_ThatArrivesWithABoardOfFiles_DoesNotRunUntilTrusted()
    {
        var ana = World.Clone("ana");
        ana.Lane("init", "--files");
        ana.Lane("config", "set", "scripts.create.before", "cat >> \"$LOG\"; lane create 'From the script' --quiet");
        ana.Lane("config", "set", "scripts.create.after", "cat >> \"$LOG\"");
        ana.Git("add", "--force", ".");
        ana.Git("commit", "--quiet", "--message", "Add the board");
        ana.Git("push", "--quiet", "origin", "HEAD:main");
        var ben = World.Clone("ben");

        Assert.Equal(["scripts.create.before", "scripts.create.after"], ben.Json("create", "One").Texts("untrusted_scripts"));
        Assert.Empty(Log);

        ben.Lane("trust");
        var id = ben.Create("Two");
        Assert.Equal([(null, "Two"), (id, "Two")], Logged.Select(input => Assert.Single(input.Items("tasks"))).Select(task => (task.Text("id"), task.Text("title"))));
        Assert.Equal(["One", "From the script", "Two"], ben.Tasks().Select(task => task.Text("title")));

        File.WriteAllText(Path.Combine(ben.Path, ".lane", "config.yml"), "scripts:\n  create:\n    after: echo edited >> \"$LOG\"\n");
        Assert.Contains("has changed since you trusted it", ben.Lane("create", "Three").Stderr);
        Assert.Equal(2, Log.Length);
    }

    [Fact]
    public void Trust_HoldsForWorktrees_ButNotForACopyOfTheRepository()
    {
        Repo.Lane("config", "set", "scripts.any.before", "exit 1");
        Repo.Git("commit", "--quiet", "--allow-empty", "--message", "Start");
        Repo.Git("worktree", "add", "--quiet", World.PathOf("tree"));
        World.Run(World.Root, "cp", ["-a", Repo.Path, "copy"]).Ok();

        new TestRepo(World, World.PathOf("tree")).Try("create", "Refused").Exits(3);
        Assert.Contains("did not run", new TestRepo(World, World.PathOf("copy")).Lane("create", "Let through").Stderr);
    }

    [Fact]
    public void Trust_CanBeGivenAndTakenBackByKey_AndForEveryBoard()
    {
        Repo.CommitToBoard("config.yml", "scripts:\n  close: {before: a, after: b, timeout: 5s}\n  create: {after: c}\n");

        Repo.Lane("trust", "--dry-run");
        Repo.Lane("config", "set", "scripts.close.timeout", "6s");
        Repo.Lane("config", "set", "scripts.create.after", "c", "--dry-run");
        Assert.Equal(["untrusted", "untrusted", "untrusted"], States(Repo));
        Repo.Lane("trust", "scripts.close");
        Assert.Equal(["trusted", "trusted", "untrusted"], States(Repo));
        Assert.Equal(["scripts.close.after"], Repo.Json("trust", "--revoke", "scripts.close.after").Texts("revoked"));
        Assert.Equal($"{Repo.Path}\tdefault\tscripts.close.before\n", Repo.Lane("trust", "--list", "--all").Stdout);
        Fails(Repo, 1, "unknown_setting", "trust", "scripts.clos");
        Fails(Repo, 2, "usage", "trust", "--all");
        Repo.Lane("trust", "--revoke", "--all");
        Assert.Equal(["untrusted", "untrusted", "untrusted"], States(Repo));
    }

    [Fact]
    public void Trust_AtATerminal_ShowsWhatIsHiddenAndAsksFirst()
    {
        Repo.CommitToBoard("config.yml", "scripts:\n  close:\n    after: \"touch x #\\r\\e[2Kecho \\u202Eok\\u200B\\nTrusted 1 setting\"\n");

        var screen = Screen.Of(
            Repo, 100, "lane trust; echo exit $?; lane trust --list | head -1; echo again; lane trust; echo exit $?", ("[y/N]", ["Enter"]), ("again\nscripts.close.after (untrusted)", ["y", "Enter"]));

        Assert.Equal(["scripts.close.after (untrusted)", "  1 │ touch x #<U+000D><U+001B>[2Kecho <U+202E>ok<U+200B>", "  2 │ Trusted 1 setting"], screen.Rows[..3]);
        Assert.Contains("exit 3\nscripts.close.after (untrusted)\nagain", screen.Text);
        Assert.Equal(["trusted"], States(Repo));
    }

    private static string[] States(TestRepo repo) => [.. repo.Json("trust", "--list").Items("settings").Select(setting => setting.Text("state"))];
}
