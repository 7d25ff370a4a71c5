namespace Lane.EndToEnd.Code;

public class HookTests : CodeTest
{
    [Fact]
    public void Commits_GetTheCurrentTask_Once_AndCanStillBeCalledOff()
    {
        Seed(Repo, "One", "Two");
        Do(Repo, "lane hook install; work Untagged; lane start 1");
        string After(string script) => Do(Repo, $"{script}; git log -1 --format=%B").Stdout.Trim();

        Assert.Equal("Untagged", Message(Repo));
        Assert.Equal("Work\n\nTask: L-1", After("mkdir sub; cd sub; work Work"));
        Assert.Equal("Work\n\nTask: L-1", After("lane -q start 2; git commit -q --amend --no-edit"));
        Assert.Equal("About L-2", After("work 'About L-2'"));
        Assert.Equal("fixup! Untagged", After("git commit -q --allow-empty --fixup :/Untagged"));
        Assert.Equal("Typed\n\nTask: L-2", After("touch v; git add v; GIT_EDITOR='sed -i 1s/^/Typed/' git commit -qv"));
        Assert.Equal("[L-2] Short", After("lane -q config set code.tag prefix; work Short"));
        Assert.Equal("[L-2] Short", After("LANE_TASK=1 git commit -q --amend --no-edit"));
        Assert.Contains("empty commit message", Shell(Repo, "GIT_EDITOR=true git commit --allow-empty").Exits(1).Stderr);
        Assert.Contains("did not edit", Shell(Repo, "echo Why: > ../template; GIT_EDITOR=true git -c commit.template=../template commit --allow-empty").Exits(1).Stderr);
        Assert.Contains("lane: LANE_TASK: There is no task", Do(Repo, "LANE_TASK=9 work 'Goes through'").Stderr);
        Assert.Equal("Plain", After("lane -q config set code.tag none; work Plain"));
    }

    [Fact]
    public void Work_InALinkedWorktree_IsTagged_AndClosesWhenItIsMergedOrSquashed()
    {
        Seed(Repo, "One", "Two");
        Do(Repo, "work First; git worktree add -q --detach ../other");
        var other = new TestRepo(World, World.PathOf("other"));

        Do(other, "lane hook install; lane start 1 -b; work 'The work'");
        Assert.Equal(("The work\n\nTask: L-1", "in-progress"), (Message(other), StatusOf(Repo, "1")));
        Do(other, "git switch -qc aside main; work Unrelated");
        Assert.Equal(("Unrelated", "1\n"), (Message(other), other.Lane("show", "--fields", "number").Stdout));
        Assert.Contains("lane: Closed L-1 One", Do(Repo, "git merge -q --no-ff --no-edit lane/L-1-one").Stderr);

        Do(other, "lane start 2 -b; work Half; work Rest");
        Do(Repo, "git merge -q --squash lane/L-2-two; work 'With a further change'");
        Assert.Equal(("With a further change\n\nCloses: L-2", "done"), (Message(Repo), StatusOf(Repo, "2")));
    }

    [Fact]
    public void Pull_ClosesWhatWasMergedElsewhere_Once_AndNotWhatWasReopened()
    {
        var (ana, ben) = Shared("One", "Two");
        Do(ana, "work First; git push -qu origin main; lane hook install");
        Do(ben, "git pull -q origin main; lane hook install");
        Do(World.Clone("forge"), "work 'Closes L-1'; git switch -qc lane/L-2-two; work Work; git switch -q main; git merge -q --no-ff -m 'Merge pull request #5 from x/lane/L-2-two' -; git push -q");

        Do(ana, "work Local; git pull -q --rebase");
        Assert.Equal("", Numbers(ana, "list"));
        ana.Lane("reopen", "1");
        Do(ben, "git pull -q origin main");

        Assert.Equal("1", Numbers(ben, "list"));
        Assert.Equal(["ana", "ana"], ben.Json("log").Items("entries").Where(entry => entry.Text("action") == "close").Select(entry => entry.Text("actor")));
    }

    [Fact]
    public void Install_IsRepeatable_AndUninstallLeavesNothing()
    {
        string States(params string[] command) => string.Join(' ', Repo.Json(["hook", .. command]).Items("hooks").Select(hook => hook.Text("state")).Distinct());
        var folder = Path.Combine(Repo.Path, ".git", "hooks");
        var (files, config) = (Directory.GetFiles(folder).Order().ToList(), Repo.Git("config", "--list"));

        Assert.Equal(["missing", "missing installed", "installed", "installed"], [States("install", "--dry-run"), States("install"), States("install", "--check"), States()]);
        Assert.Empty(Repo.Json("hook", "install").Items("changed"));
        Repo.Lane("hook", "uninstall");

        Assert.Equal(files, Directory.GetFiles(folder).Order());
        Assert.Equal(config, Repo.Git("config", "--list"));
        Fails(Repo, 2, "usage", "hook", "instal");
        Fails(Repo, 2, "usage", "hook", "run", "pre-push");
    }

    [Fact]
    public void Hooks_SharedWithARepositoryThatHasNoBoard_SayNothing()
    {
        Do(Repo, "git config --global core.hooksPath '~/hooks'; lane hook install --check");
        var plain = World.Init("plain");

        Assert.Equal("", Do(plain, "work 'Closes L-1'").Stderr);
        Assert.True(File.Exists(World.PathOf("home/hooks/commit-msg")));
        Assert.False(Directory.Exists(Path.Combine(plain.Path, ".git", "lane")));
    }

    [Fact]
    public void Check_RefusesACommitWhileATaskIsUnreadable()
    {
        var id = Repo.Create("One");
        Do(Repo, "lane hook install --check; work Fine");
        Repo.CommitToBoard(TestRepo.TaskPath(id), "---\ntitle: [\n---\n");

        Assert.Contains("--no-verify", Shell(Repo, "git commit --allow-empty -m Stopped").Exits(1).Stderr);
        Do(Repo, "lane doctor --fix; work Mended");
    }
}
