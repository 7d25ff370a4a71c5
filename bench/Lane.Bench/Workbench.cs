namespace Lane.Bench;

/// <summary>A temporary folder with its own HOME, in which everything is built and run.</summary>
internal sealed class Workbench : IDisposable
{
    private readonly string lane;
    private readonly string[] environment;
    private readonly string floorRepository;

    public Workbench(string lane)
    {
        this.lane = lane;
        environment = [$"HOME={Root}", $"PATH={Environment.GetEnvironmentVariable("PATH")}", "USER=bench", "LANG=C.UTF-8", "GIT_CONFIG_NOSYSTEM=1"];
        File.WriteAllText(Path.Combine(Root, ".gitconfig"), "[user]\nname = bench\nemail = bench@example.com\n[init]\ndefaultBranch = main\n");
        floorRepository = Repository("floor");
    }

    public string Root { get; } = Directory.CreateTempSubdirectory("lane-bench-").FullName;

    /// <summary>The least that any program which asks git anything can cost.</summary>
    public Invocation Floor => Git(floorRepository, "rev-parse", "HEAD");

    public static double Median(IEnumerable<double> values) => values.Order().ToList() is var sorted ? (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2 : 0;

    public static void Progress(string text) => Console.Error.WriteLine($"[{DateTime.Now:HH:mm:ss}] {text}");

    public static void Table(string title, string[] headings, IEnumerable<string[]> rows)
    {
        Console.WriteLine($"\n{title}\n");
        foreach (var row in rows.Prepend([.. headings.Select(_ => "---")]).Prepend(headings))
        {
            Console.WriteLine($"| {string.Join(" | ", row)} |");
        }
    }

    public Invocation Command(string directory, params string[] arguments) => new(directory, arguments, environment);

    public Invocation Git(string directory, params string[] arguments) => Command(directory, ["git", .. arguments]);

    public Invocation Lane(string directory, params string[] arguments) => Command(directory, [lane, .. arguments]);

    public string Folder(string name) => Directory.CreateDirectory(Path.Combine(Root, name)).FullName;

    /// <summary>A new repository with one commit.</summary>
    public string Repository(string name)
    {
        var folder = Folder(name);
        Git(folder, "init").Time();
        Git(folder, "commit", "--allow-empty", "--message=Start").Time();
        return folder;
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
