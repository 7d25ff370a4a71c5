using System.Runtime.Versioning;
using System.Text;
using Lane.Code;

namespace Lane.Tests.Code;

[UnsupportedOSPlatform("windows")]
public class GitHooksTests : CodeTest
{
    private const UnixFileMode Runnable = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    private GitHooks Hooks => new(Board.Home);

    private string Calls => World.PathOf("calls");

    [Theory]
    [InlineData("#!/bin/sh -eu\necho own >> CALLS; exit 0\n", false)]
    [InlineData("#!/usr/bin/env bash\n# caf\u00e9\nexec echo own >> CALLS", false)]
    [InlineData("echo own >> CALLS\n", true)]
    [InlineData("#!/usr/bin/env perl\nopen F, '>>CALLS'; print F \"own\\n\";\n", true)]
    public void OwnHook_RunsAsBefore_AndComesBackByteForByte(string script, bool isSetAside)
    {
        var content = Encoding.Latin1.GetBytes(script.Replace("CALLS", Calls));
        var path = Write(Path.Combine(Hooks.Folder, "post-commit"), content);

        Install("post-commit", exitCode: 1);
        Install("post-commit", exitCode: 1);
        Commit("Work");

        Assert.Equal(["hook run post-commit", "own"], File.ReadAllLines(Calls));
        Assert.Equal((HookState.Installed, isSetAside), (Hooks.StateOf("post-commit"), Hooks.HasKept("post-commit")));
        Hooks.Uninstall("post-commit");
        Assert.Equal(content, File.ReadAllBytes(path));
        Assert.Equal(Runnable, File.GetUnixFileMode(path));
        Assert.False(Hooks.HasKept("post-commit"));
    }

    [Fact]
    public void LinkedHook_StillRefuses_AndItsTargetIsNeverWritten()
    {
        var target = Write(Path.Combine(Repo.Path, "check.sh"), "#!/bin/sh\nexit 1\n"u8.ToArray());
        var link = File.CreateSymbolicLink(Path.Combine(Hooks.Folder, "pre-commit"), "../../check.sh").FullName;

        Install("pre-commit", exitCode: 0);

        TryCommit().Exits(1);
        Hooks.Uninstall("pre-commit");
        Assert.Equal(("#!/bin/sh\nexit 1\n", "../../check.sh"), (File.ReadAllText(target), new FileInfo(link).LinkTarget));
    }

    [Fact]
    public void Hook_ThatWasTurnedOffOrLeadsNowhere_StaysSo()
    {
        File.WriteAllText(Path.Combine(Hooks.Folder, "pre-commit"), "#!/bin/sh\nexit 1\n");
        var link = File.CreateSymbolicLink(Path.Combine(Hooks.Folder, "commit-msg"), "nowhere").FullName;

        Install("pre-commit", exitCode: 0);
        Install("commit-msg", exitCode: 0);

        TryCommit().Ok();
        Assert.Equal(2, File.ReadAllLines(Calls).Length);
        Hooks.Uninstall("commit-msg");
        Assert.Equal("nowhere", new FileInfo(link).LinkTarget);
    }

    [Fact]
    public void Hook_ThatGoesByItsOwnName_IsLeftAlone()
    {
        var content = "#!/usr/bin/env ruby\nrun File.basename($0)\n"u8.ToArray();
        var path = Write(Path.Combine(Hooks.Folder, "commit-msg"), content);

        Install("commit-msg", exitCode: 0);

        Assert.Equal(HookState.Foreign, Hooks.StateOf("commit-msg"));
        Assert.Equal(content, File.ReadAllBytes(path));
    }

    [Theory]
    [InlineData(null, 0)]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(139, 0)]
    [InlineData(3, 1)]
    public void Commit_IsStoppedOnlyByARefusal_NotByALaneThatIsMissingOrBroken(int? exitCode, int expected)
    {
        Array.ForEach(GitHooks.All, hook => Install(hook, exitCode ?? 0));
        if (exitCode is null)
        {
            File.Delete(World.PathOf("my lane"));
        }

        Assert.Equal("", TryCommit().Exits(expected).Stderr);
    }

    [Fact]
    public void HooksPath_IsHonoured_AndNeverSet()
    {
        Repo.Git("config", "core.hooksPath", "tools/hooks");
        Install("post-commit", exitCode: 0);
        TryCommit().Ok();

        Assert.Equal(["hook run post-commit"], File.ReadAllLines(Calls));
        Assert.Equal((Path.Combine(Repo.Path, "tools", "hooks"), true), (Hooks.Folder, Hooks.IsElsewhere));
        Repo.Git("config", "core.hooksPath", "/dev/null");
        Assert.Equal("hooks_off", Assert.Throws<LaneException>(Hooks.RequireFolder).Code);
    }

    private static string Write(string path, byte[] content)
    {
        File.WriteAllBytes(path, content);
        File.SetUnixFileMode(path, Runnable);
        return path;
    }

    /// <summary>Installs a hook that calls a stand-in for lane, which records its arguments.</summary>
    private void Install(string hook, int exitCode)
    {
        World.Environment["PATH"] = string.Join(':', World.Environment["PATH"]!.Split(':').Where(folder => !File.Exists(Path.Combine(folder, "lane"))));
        Hooks.NoteProgram(Write(World.PathOf("my lane"), Encoding.UTF8.GetBytes($"#!/bin/sh\necho \"$@\" >> '{Calls}'\nexit {exitCode}\n")));
        Hooks.Install(hook);
    }

    private RunResult TryCommit() => World.Run(Repo.Path, "git", ["commit", "-q", "--allow-empty", "-m", "Work"]);
}
