using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Code;

/// <summary>A world in which git's hooks find lane on the PATH.</summary>
public abstract class CodeTest : BoardTest
{
    protected CodeTest()
    {
        var bin = Directory.CreateDirectory(World.PathOf("bin")).FullName;
        File.CreateSymbolicLink(Path.Combine(bin, "lane"), TestWorld.LanePath);
        World.Environment["PATH"] = $"{bin}:{World.Environment["PATH"]}";
    }

    protected static string Message(TestRepo repo) => repo.Git("log", "-1", "--format=%B");

    protected static string StatusOf(TestRepo repo, string task) => repo.Show(task).Text("status");

    /// <summary>Runs a script that must succeed, in which <c>work MESSAGE</c> commits a new file.</summary>
    protected RunResult Do(TestRepo repo, string script) => Shell(repo, $"work() {{ echo \"$1\" > \"$(mktemp -p . f.XXXXXX)\"; git add -A; git commit -qm \"$@\"; }}\n{script}").Ok();
}
