namespace Lane.Code;

/// <summary>A branch, or a remote's branch as last fetched.</summary>
/// <param name="Ref">Its whole name.</param>
/// <param name="Commit">Its tip.</param>
internal sealed record BranchTip(string Ref, string Commit)
{
    public bool IsLocal => Ref.StartsWith(GitHead.Branches, StringComparison.Ordinal);

    /// <summary>As git lists it: <c>main</c> or <c>origin/main</c>.</summary>
    public string Display => Ref.Split('/', 3)[^1];

    /// <summary>Without its remote.</summary>
    public string Name => IsLocal ? Display : Display.Split('/', 2)[^1];
}

/// <summary>Every branch of a repository. In git's usual layout, reading them starts no git.</summary>
internal sealed class BranchTips
{
    private const string Remotes = "refs/remotes/";
    private const string Pointer = "ref: ";

    private static readonly string[] Folders = [GitHead.Branches, Remotes];
    private static readonly string[] UsualDefaults = ["main", "master", "trunk"];

    private readonly List<string> remoteDefaults = [];

    private BranchTips(Dictionary<string, string> refs, string? leftOut)
    {
        var tips = new List<BranchTip>();
        foreach (var (name, value) in refs.OrderBy(pair => pair.Key, StringComparer.Ordinal))
        {
            if (GitRefs.IsObjectId(value))
            {
                tips.Add(new(name, value));
            }
            else if (name.EndsWith("/HEAD", StringComparison.Ordinal) && value.StartsWith(Pointer + Remotes, StringComparison.Ordinal))
            {
                remoteDefaults.Insert(name == Remotes + "origin/HEAD" ? 0 : remoteDefaults.Count, new BranchTip(value[Pointer.Length..], "").Name);
            }
        }

        All = tips.FindAll(tip => GitHead.Branches + tip.Name != leftOut);
    }

    /// <summary>The local ones first.</summary>
    public IReadOnlyList<BranchTip> All { get; }

    /// <summary>Reads them, but for the one at which a board lives, if <paramref name="boardRef"/> is a branch.</summary>
    public static BranchTips Read(GitRepository repository, string? boardRef = null) => new(FromFiles(repository.CommonDirectory) ?? FromGit(repository), boardRef);

    /// <summary>
    /// Text that changes whenever a branch does, at the cost of a look at each folder of refs: git moves a ref by renaming a file.
    /// Null if something changed so lately that a further change could leave the same time.
    /// </summary>
    public static string? Stamp(GitRepository repository)
    {
        var (stamp, now, top) = (new StringBuilder(), DateTime.UtcNow, repository.CommonDirectory);
        var folders = Folders.Select(folder => Path.Combine(top, folder)).Where(Directory.Exists).SelectMany(folder => Directory.EnumerateDirectories(folder, "*", SearchOption.AllDirectories).Prepend(folder));
        try
        {
            foreach (var path in folders.Concat([Path.Combine(top, "packed-refs"), Path.Combine(top, "reftable", "tables.list"), Path.Combine(top, "shallow")]))
            {
                // A file system that keeps only whole seconds may round them to two.
                var changed = File.GetLastWriteTimeUtc(path);
                if (now - changed < TimeSpan.FromMilliseconds(changed.Ticks % TimeSpan.TicksPerSecond == 0 ? 3000 : 50))
                {
                    return null;
                }

                stamp.Append(changed.Ticks).Append(' ');
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }

        return stamp.ToString();
    }

    public BranchTip? Local(string? name) => All.FirstOrDefault(tip => tip.IsLocal && tip.Name == name);

    /// <summary>The branch that finished work ends on: the setting's, else the remote's default, else a usual name, else the only one that is for no task.</summary>
    public string? DefaultBranch(CodeSettings settings) => settings.DefaultBranch
        ?? remoteDefaults.Concat(UsualDefaults).FirstOrDefault(name => All.Any(tip => tip.Name == name))
        ?? (All.Where(tip => tip.IsLocal && !TaskBranch.NamesIn(tip.Name).Any()).ToList() is [var only] ? only.Name : null);

    private static Dictionary<string, string>? FromFiles(string top)
    {
        if (Directory.Exists(Path.Combine(top, "reftable")))
        {
            return null;
        }

        try
        {
            // Git writes packed-refs before it removes a loose file, so looking in this order misses nothing.
            var refs = new Dictionary<string, string>();
            foreach (var file in Folders.Select(folder => Path.Combine(top, folder)).Where(Directory.Exists).SelectMany(folder => Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories)))
            {
                if (!file.EndsWith(".lock", StringComparison.Ordinal))
                {
                    refs[Path.GetRelativePath(top, file).Replace(Path.DirectorySeparatorChar, '/')] = Encoding.UTF8.GetString(File.ReadAllBytes(file)).TrimEnd();
                }
            }

            var packed = Path.Combine(top, "packed-refs");
            foreach (var line in File.Exists(packed) ? File.ReadLines(packed) : [])
            {
                if (line.Split(' ') is [var commit, var name] && Array.Exists(Folders, folder => name.StartsWith(folder, StringComparison.Ordinal)))
                {
                    refs.TryAdd(name, commit);
                }
            }

            return refs;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static Dictionary<string, string> FromGit(GitRepository repository) =>
        repository.Git.Run(["for-each-ref", "--format=%(refname) %(objectname) %(symref)", .. Folders]).OrThrow().Lines
            .Select(line => line.Split(' '))
            .ToDictionary(fields => fields[0], fields => fields[2].Length > 0 ? Pointer + fields[2] : fields[1]);
}
