using System.Text;
using System.Text.Json;

namespace Lane.Testing;

/// <summary>A repository or worktree in a <see cref="TestWorld"/>.</summary>
public sealed class TestRepo(TestWorld world, string path)
{
    public TestWorld World => world;

    public string Path => path;

    /// <summary>The id of the board's tree, or a hash of its files but for their log. Clones that have converged have the same one.</summary>
    public string BoardTree => !HasFiles ? Git("rev-parse", "refs/lane/board^{tree}") : Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(
        [.. Directory.GetFiles(InBoard(""), "*", SearchOption.AllDirectories).Where(file => !file.Contains("/history/log/")).Order().SelectMany(file => Encoding.UTF8.GetBytes(file[path.Length..]).Concat(File.ReadAllBytes(file)))]));

    /// <summary>The board's commit, or on a board of files the change that its log has last.</summary>
    public string BoardVersion => HasFiles ? Json("log", "--last", "1").Items("entries").Single().Text("commit") : Git("rev-parse", "refs/lane/board");

    /// <summary>The paths in the board's tree, a line each.</summary>
    public string BoardPaths => HasFiles ? string.Join('\n', Directory.GetFiles(InBoard(""), "*", SearchOption.AllDirectories)) : Git("ls-tree", "-r", "--name-only", "refs/lane/board");

    private bool HasFiles => Directory.Exists(InBoard(""));

    /// <summary>A path in the folder of a board of files.</summary>
    public string InBoard(string file) => System.IO.Path.Join(path, ".lane", file);

    /// <summary>Runs git, which must succeed, and returns its output without the last line break.</summary>
    public string Git(params string[] arguments) => world.Run(path, "git", arguments).Ok().Stdout.TrimEnd('\n');

    /// <summary>Runs lane, whatever comes of it.</summary>
    public RunResult Try(params string[] arguments) => world.Run(path, TestWorld.LanePath, arguments);

    /// <summary>Runs lane with text on its standard input, whatever comes of it.</summary>
    public RunResult Pipe(string input, params string[] arguments) => Pipe(Encoding.UTF8.GetBytes(input), arguments);

    public RunResult Pipe(byte[] input, params string[] arguments) => world.Run(path, TestWorld.LanePath, arguments, input);

    /// <summary>Runs lane, which must succeed.</summary>
    public RunResult Lane(params string[] arguments) => Try(arguments).Ok();

    /// <summary>Runs lane with <c>--json</c>, which must succeed.</summary>
    public JsonElement Json(params string[] arguments) => Lane(["--json", .. arguments]).Json;

    /// <summary>Creates a task and returns its id.</summary>
    public string Create(string title, params string[] options) => Json(["create", .. options, "--", title]).GetProperty("task").Text("id");

    public JsonElement Show(string task) => Json("show", task).GetProperty("task");

    public JsonElement[] Tasks(params string[] options) => Json(["list", .. options]).Items("tasks");

    public TestRepo SetUser(string name)
    {
        Git("config", "user.name", name);
        Git("config", "user.email", "someone@example.com");
        return this;
    }

    /// <summary>Cuts this clone off from origin, or connects it again.</summary>
    public void SetOnline(bool isOnline) => Git("remote", "set-url", "origin", isOnline ? world.Remote.Path : world.PathOf("nowhere"));

    /// <summary>Commits one file to the board as a person might with plain git, or saves it in a board of files. Null content removes it.</summary>
    public void CommitToBoard(string file, byte[]? content)
    {
        if (HasFiles)
        {
            Directory.CreateDirectory(System.IO.Path.GetDirectoryName(InBoard(file))!);
            File.Delete(InBoard(file));
            if (content is not null)
            {
                File.WriteAllBytes(InBoard(file), content);
            }

            return;
        }

        var head = $"commit refs/lane/board\ncommitter By Hand <hand@example.com> 1700000000 +0000\ndata 7\nby hand\nfrom {Git("rev-parse", "refs/lane/board")}\n";
        var change = content is null ? $"D {file}\n" : $"M 100644 inline {file}\ndata {content.Length}\n";
        world.Run(path, "git", ["fast-import", "--quiet"], [.. Encoding.UTF8.GetBytes(head + change), .. content ?? [], (byte)'\n']).Ok();
    }

    public void CommitToBoard(string file, string content) => CommitToBoard(file, Encoding.UTF8.GetBytes(content));

    public byte[] ReadFromBoard(string file) => HasFiles ? File.ReadAllBytes(InBoard(file)) : world.Run(path, "git", ["cat-file", "blob", $"refs/lane/board:{file}"]).Ok().StdoutBytes;

    public string TextInBoard(string file) => Encoding.UTF8.GetString(ReadFromBoard(file)).TrimEnd('\n');

    public static string TaskPath(string id) => $"tasks/{id[0]}/{id[1]}/{id}.md";
}
