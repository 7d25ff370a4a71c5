namespace Lane.EndToEnd.Reliability;

/// <summary>Takes the right to write away from a file or folder, and runs lane so that this binds it even under root.</summary>
internal sealed class ReadOnlyPath : IDisposable
{
    private static readonly string[] WithoutPrivilege = Environment.IsPrivilegedProcess ? ["setpriv", "--inh-caps=-all", "--bounding-set=-all"] : ["env"];

    private readonly TestRepo repo;
    private readonly string path;

    public ReadOnlyPath(TestRepo repo, string path)
    {
        (this.repo, this.path) = (repo, path);
        Assert.SkipWhen(Machine.Find(WithoutPrivilege[0]) is null || Run("true").ExitCode != 0, "Root can't give up its privileges here.");
        repo.World.Run(repo.Path, "chmod", ["-R", "a-w", path]).Ok();
        Run("sh", "-c", "if [ -d \"$0\" ]; then ! touch \"$0/probe\"; else ! (: >> \"$0\"); fi", path).Ok();
    }

    public RunResult Try(params string[] arguments) => Run([TestWorld.LanePath, .. arguments]);

    public System.Text.Json.JsonElement Json(params string[] arguments) => Try(["--json", .. arguments]).Ok().Json;

    public void Dispose() => repo.World.Run(repo.Path, "chmod", ["-R", "u+w", path]).Ok();

    private RunResult Run(params string[] command) => repo.World.Run(repo.Path, WithoutPrivilege[0], [.. WithoutPrivilege[1..], .. command]);
}
