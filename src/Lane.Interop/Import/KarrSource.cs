using Lane.Documents;
using Lane.Git;

namespace Lane.Interop.Import;

/// <summary>Gets the text of each of karr's refs, by its name after <c>refs/karr/</c>, from a repository or a backup.</summary>
internal static class KarrSource
{
    public const string Prefix = "refs/karr/";

    /// <summary>Reads the repository's own refs or, since a clone doesn't bring them, its remotes'.</summary>
    public static Dictionary<string, string> FromRepository(string path, BoardOptions options)
    {
        using var repository = GitRepository.Open(path, options.AllowPrompts, options.Cancellation);
        var refs = repository.Refs.List(Prefix);
        foreach (var remote in repository.Settings.Remotes.OrderBy(name => name != "origin").TakeWhile(_ => refs.Count == 0))
        {
            refs = new GitRemote(repository, remote, BoardConfig.Default.SyncTimeout).FetchAll(Prefix);
        }

        var contents = repository.Objects.ReadMany(refs.Select(found => found.Commit + ":data"), Limits.FileBytes);
        return refs.Zip(contents).ToDictionary(pair => pair.First.Name[Prefix.Length..], pair => TextDecoder.Decode(pair.Second));
    }

    public static Dictionary<string, string> FromBackup(ArraySegment<byte> content)
    {
        var text = TextDecoder.Decode(content);
        if (!text.Contains(Prefix, StringComparison.Ordinal))
        {
            return [];
        }

        try
        {
            return YamlFields.Parse(text, [])["refs"].Pairs
                .Where(pair => pair.Key.StartsWith(Prefix, StringComparison.Ordinal))
                .DistinctBy(pair => pair.Key)
                .ToDictionary(pair => pair.Key[Prefix.Length..], pair => pair.Value.Text ?? "");
        }
        catch (DocumentException error)
        {
            throw LaneException.Invalid("bad_backup", $"The karr backup can't be read: {error.Message}.", "Make a new one with: karr backup > FILE");
        }
    }
}
