namespace Lane.Git;

/// <summary>A file to write, from <paramref name="Content"/> or from an existing <paramref name="Blob"/>. With neither, it is removed.</summary>
internal readonly record struct FileEdit(string Path, byte[]? Content, Blob? Blob = null)
{
    public bool Removes => Content is null && Blob is null;
}

/// <summary>A commit to make: the first parent's tree with some files changed. <paramref name="Edits"/> is read more than once, and never held as a whole.</summary>
internal sealed record NewCommit(IReadOnlyList<string> Parents, IEnumerable<FileEdit> Edits, string Message, string Author, DateTimeOffset Time);

/// <summary>Writes whole commits, durably, with one <c>git fast-import</c>. Of several, each but the first has no parents, and follows the one before.</summary>
/// <param name="repository">Where to.</param>
/// <param name="committer">The committer's name, if not git's user name.</param>
internal sealed class CommitWriter(GitRepository repository, string? committer = null)
{
    /// <summary>Commits and moves <paramref name="name"/> there, if that is a fast-forward. Null if the ref has moved on.</summary>
    public string? TryAdvance(string name, NewCommit commit) => TryAdvance(name, [commit])?[0];

    public string[]? TryAdvance(string name, IReadOnlyList<NewCommit> commits)
    {
        var result = Import(name, commits, force: false);
        return result.Succeeded ? result.Lines : result.Mentions("Not updating", "but expected", "reference already exists") ? null : throw result.ToException();
    }

    /// <summary>Commits and points <paramref name="name"/> there, whatever it named before.</summary>
    public string Write(string name, NewCommit commit) => Write(name, [commit])[0];

    public string[] Write(string name, IReadOnlyList<NewCommit> commits) => Import(name, commits, force: true).OrThrow().Lines;

    private static string Identity(string name, string email, DateTimeOffset time) =>
        $"{(Clean(name) is { Length: > 0 } clean ? clean : "unknown")} <{Clean(email)}> {Math.Max(0, time.ToUnixTimeSeconds())} +0000";

    private static string Clean(string text) => string.Concat(text.Where(c => c is not ('<' or '>') && !char.IsControl(c))).Trim();

    private static string QuotePath(string path) =>
        $"\"{path.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal).Replace("\n", "\\n", StringComparison.Ordinal)}\"";

    private GitResult Import(string name, IReadOnlyList<NewCommit> commits, bool force)
    {
        // One small pack takes fewer flushes than a handful of loose objects. PackTidier keeps their number down.
        string[] arguments = ["-c", "fastimport.unpackLimit=0", "fast-import", "--quiet", "--done", .. force ? ["--force"] : Array.Empty<string>()];
        var settings = repository.Settings;
        return repository.Refs.PastStaleLock(name, () => repository.Git.Run(arguments, stream =>
        {
            void Line(string text) => stream.Write(Encoding.UTF8.GetBytes(text + "\n"));
            void Data(byte[] content)
            {
                Line($"data {content.Length}");
                stream.Write(content);
                stream.WriteByte((byte)'\n');
            }

            foreach (var commit in commits)
            {
                Line($"commit {name}\nmark :1");
                Line($"author {Identity(commit.Author, settings.UserEmail, commit.Time)}");
                Line($"committer {Identity(committer ?? settings.UserName, settings.UserEmail, commit.Time)}");
                Data(Encoding.UTF8.GetBytes(commit.Message));
                for (var i = 0; i < commit.Parents.Count; i++)
                {
                    Line($"{(i == 0 ? "from" : "merge")} {commit.Parents[i]}");
                }

                // Removals go first, so that a file can take the place of a folder.
                foreach (var (path, content, blob) in commit.Edits.Where(edit => edit.Removes).Concat(commit.Edits.Where(edit => !edit.Removes)))
                {
                    Line(content is not null ? $"M {Blob.FileMode} inline {QuotePath(path)}" : blob is not null ? $"M {blob.Mode} {blob.Id} {QuotePath(path)}" : $"D {QuotePath(path)}");
                    if (content is not null)
                    {
                        Data(content);
                    }
                }

                Line("\nget-mark :1");
            }

            Line("done");
        }));
    }
}
