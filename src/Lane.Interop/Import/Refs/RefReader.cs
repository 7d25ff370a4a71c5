using Lane.Documents;
using Lane.Git;
using Lane.Operations;

namespace Lane.Interop.Import;

/// <summary>Reads a board that is kept in git refs rather than in the work tree.</summary>
/// <param name="fetches">Whether to ask the repository's remotes, since a clone brings only branches. That uses its settings and adds objects to it.</param>
internal abstract class RefReader(bool fetches) : IBoardReader
{
    public abstract string Format { get; }

    public ImportedBoard? ReadFolder(string path, BoardOptions options)
    {
        using var repository = Importer.RepositoryAround(path, options);
        try
        {
            return repository is not null && Importer.RealPath(path) is var real && (real == repository.WorkTree || real == repository.GitDirectory) ? Read(repository) : null;
        }
        catch (LaneException error) when (error.Code == "git_failed")
        {
            // As in another user's repository, whose work tree may still hold a board.
            return new ImportedBoard(Format) { Obstacle = error };
        }
    }

    public virtual ImportedBoard? ReadFile(ArraySegment<byte> content) => null;

    protected abstract ImportedBoard? Read(GitRepository repository);

    /// <summary>The commit of each ref under <c>refs/FOLDER/</c>, by its name there. A fetched copy or the remote's own stands in.</summary>
    protected List<(string Name, string Commit)> RefsIn(GitRepository repository, string folder)
    {
        var prefix = $"refs/{folder}/";
        static List<(string, string)> Under(List<(string Name, string Commit)> refs, string prefix) => [.. refs.Select(found => (found.Name[prefix.Length..], found.Commit))];

        var all = Under(repository.Refs.List(prefix), prefix);
        foreach (var remote in Remotes(repository).TakeWhile(_ => all.Count == 0))
        {
            all = fetches
                ? Under(new GitRemote(repository, remote, BoardConfig.Default.SyncTimeout).FetchAll(prefix), prefix)
                : Under(repository.Refs.List($"refs/remotes/{remote}/{folder}/"), $"refs/remotes/{remote}/{folder}/");
        }

        return all;
    }

    /// <summary>The files of each top folder on the first of these branches that exists, here or as a remote's.</summary>
    protected static (string Branch, List<IGrouping<string, BranchFile>> Folders)? ReadBranch(GitRepository repository, string[] branches, Func<string, bool> isMarker)
    {
        var tips = repository.Git.Run(["for-each-ref", "--format=%(refname) %(objectname)", .. branches.SelectMany(name => new[] { $"refs/heads/{name}", $"refs/remotes/*/{name}" })])
            .OrThrow().Lines.Select(line => line.Split(' '))
            .OrderBy(tip => Array.IndexOf(branches, tip[0].Split('/')[^1])).ThenBy(tip => !tip[0].StartsWith("refs/heads/", StringComparison.Ordinal)).ThenBy(tip => !tip[0].StartsWith("refs/remotes/origin/", StringComparison.Ordinal));
        foreach (var tip in tips)
        {
            var files = repository.Objects.Diff(null, tip[1]).Where(file => file.New is { IsFile: true } && file.Path.Contains('/')).ToList();
            if (files.Exists(file => isMarker(file.Path)))
            {
                var contents = repository.Objects.ReadMany(files.Select(file => file.New!.Id), Limits.FileBytes + 1);
                return (tip[0].Split('/')[^1], [.. files.Zip(contents).GroupBy(pair => pair.First.Path.Split('/')[0], pair => new BranchFile(pair.First.Path.Split('/', 2)[1], pair.First.New!.Id, pair.Second ?? []))]);
            }
        }

        return null;
    }

    private static IEnumerable<string> Remotes(GitRepository repository) => repository.Settings.Remotes.OrderBy(name => name != "origin");
}

/// <summary>A file in a ticket's folder on a branch.</summary>
internal sealed record BranchFile(string Path, string BlobId, byte[] Content)
{
    public string Text => TextDecoder.Decode(Content).Trim();
}
