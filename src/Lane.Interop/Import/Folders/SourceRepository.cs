using Lane.Git;

namespace Lane.Interop.Import.Folders;

/// <summary>What git knows of a source's files. A source need not be in a repository.</summary>
internal sealed class SourceRepository(string top, BoardOptions options)
{
    private string Prefix => field ??= Ask(repository => Path.GetRelativePath(repository.WorkTree!, Importer.RealPath(top)).Replace('\\', '/')) ?? ".";

    /// <summary>An entry's path from the top of the work tree.</summary>
    public string PathOf(SourceEntry entry) => Prefix == "." ? entry.Path : entry.Parent is null ? Prefix : $"{Prefix}/{entry.Path}";

    /// <summary>
    /// For a tracker that knows a task only by its file's name: a function from a name to the first that the task had,
    /// by the renames that were committed or staged. A file that changed much in the same commit counts as a new task.
    /// </summary>
    /// <param name="folder">The board's folder.</param>
    /// <param name="nameOf">The task's name in the path of its main file, or null for any other file.</param>
    public Func<string, string> FirstNames(SourceEntry folder, Func<string, string?> nameOf)
    {
        var records = Ask(repository => new Queue<string>([
            .. Renames(repository, ["log", "--reverse", "--topo-order", "--no-show-signature", "--no-follow", "--format="], folder), .. Renames(repository, ["diff", "--cached"], folder)])) ?? [];
        var first = new Dictionary<string, string>();
        while (records.Count >= 3)
        {
            records.Dequeue();
            if ((nameOf(records.Dequeue()), nameOf(records.Dequeue())) is ({ } old, { } renamed) && old != renamed)
            {
                // A later task may take the name that this one gave up.
                first[renamed] = first.GetValueOrDefault(old, old);
                first[old] = $"{old}\nafter {renamed}";
            }
        }

        return name => first.GetValueOrDefault(name, name);
    }

    /// <summary>A status, an old path and a new one for each rename. A partial clone may lack the contents that finding an edited one takes.</summary>
    private string[] Renames(GitRepository repository, string[] command, SourceEntry folder)
    {
        GitResult Run(string likeness) => repository.Git.Run(
        [
            "-c", "protocol.allow=never", .. command, "-z", "--name-status", "--diff-filter=R", likeness, "--no-rename-empty", "--no-relative", "--no-ext-diff", "--no-textconv", "--", PathOf(folder),
        ]);
        return (Run("-M90%") is { Succeeded: true } found ? found : Run("-M100%")) is { Succeeded: true } result ? result.Text.Split('\0', StringSplitOptions.RemoveEmptyEntries) : [];
    }

    private T? Ask<T>(Func<GitRepository, T> ask)
    {
        using var repository = Importer.RepositoryAround(top, options);
        return repository?.WorkTree is null ? default : ask(repository);
    }
}
