namespace Lane.Git;

/// <summary>A file's content and mode in a tree.</summary>
internal sealed record Blob(string Id, string Mode)
{
    public const string FileMode = "100644";

    /// <summary>Whether it is an ordinary file, rather than a link or a submodule.</summary>
    public bool IsFile => Mode.StartsWith("100", StringComparison.Ordinal);
}

/// <summary>How one path differs between two trees. Null means that it isn't there.</summary>
internal sealed record TreeChange(string Path, Blob? Old, Blob? New);

/// <summary>Reads blobs, trees and ancestry. One <c>git cat-file</c> serves all reads until this is disposed, and can start again.</summary>
internal sealed class GitObjects(GitRunner git) : IDisposable
{
    /// <summary>So few requests always fit in the pipe, so they can be sent before any answer is read.</summary>
    private const int RequestsAtOnce = 60;

    private static readonly string[] Command = ["cat-file", "--batch"];
    private (ChildProcess Child, PipeReader Reader)? batch;

    /// <summary>An object's content, by id or as <c>commit:path</c>. Null if there is none.</summary>
    public byte[]? Read(string name) => ReadMany([name], Limits.InputBytes).First();

    /// <summary>The content of each object in turn, cut after <paramref name="limit"/> bytes.</summary>
    public IEnumerable<byte[]?> ReadMany(IEnumerable<string> names, int limit)
    {
        foreach (var chunk in names.Chunk(RequestsAtOnce))
        {
            foreach (var content in ReadChunk(chunk, limit))
            {
                yield return content;
            }
        }
    }

    /// <summary>The paths that differ between two commits. With no <paramref name="from"/>, every path.</summary>
    public IEnumerable<TreeChange> Diff(string? from, string to)
    {
        if (from is null)
        {
            return git.ReadRecords(["ls-tree", "-r", "-z", "--full-tree", to]).Select(record =>
            {
                var tab = record.IndexOf('\t');
                var fields = record[..tab].Split(' ');
                return new TreeChange(record[(tab + 1)..], null, BlobOf(fields[2], fields[0]));
            });
        }

        return from == to ? [] : git.ReadRecords(["diff-tree", "-r", "-z", "--no-renames", "--no-abbrev", from, to]).Chunk(2).Select(pair => ParseChange(pair[0], pair[1]));
    }

    /// <summary>Reads a change in git's raw format: <c>:mode mode id id status</c>.</summary>
    public static TreeChange ParseChange(string record, string path)
    {
        var fields = record[(record.IndexOf(':') + 1)..].Split(' ');
        return new TreeChange(path, BlobOf(fields[2], fields[0]), BlobOf(fields[3], fields[1]));
    }

    /// <summary>The best common ancestors, in a fixed order. Empty if the histories are unrelated.</summary>
    public string[] MergeBases(string first, string second)
    {
        if (first == second)
        {
            return [first];
        }

        var result = git.Run(["merge-base", "--all", first, second]);
        return result.ExitCode == 1 ? [] : [.. result.OrThrow().Lines.Order(StringComparer.Ordinal)];
    }

    /// <summary>Whether <paramref name="tip"/>'s history holds <paramref name="commit"/>.</summary>
    public bool Contains(string? tip, string commit)
    {
        if (tip is null || tip == commit)
        {
            return tip is not null;
        }

        var result = git.Run(["merge-base", "--is-ancestor", commit, tip]);
        return result.ExitCode != 1 && (result.Succeeded || (Read(commit) is null ? false : throw result.ToException()));
    }

    public void Dispose()
    {
        if (batch is var (child, _))
        {
            batch = null;
            child.CloseInput();
            child.WaitForExit();
            child.Dispose();
        }
    }

    private static Blob? BlobOf(string id, string mode) => mode switch
    {
        "000000" => null,
        Blob.FileMode => new Blob(id, Blob.FileMode),
        _ => new Blob(id, mode),
    };

    private byte[]?[] ReadChunk(string[] names, int limit)
    {
        if (batch is null)
        {
            var started = git.Start(Command);
            batch = (started, new PipeReader(started));
        }

        var (child, reader) = batch.Value;
        var contents = new byte[]?[names.Length];
        try
        {
            child.Input.Write(Encoding.UTF8.GetBytes(string.Join('\n', names) + "\n"));
            child.Input.Flush();
            for (var i = 0; i < names.Length; i++)
            {
                var header = reader.ReadUntil((byte)'\n') ?? throw new EndOfStreamException();
                if (long.TryParse(header.AsSpan(header.LastIndexOf(' ') + 1), out var size))
                {
                    contents[i] = reader.Read(size + 1, (int)Math.Min(size, limit)) ?? throw new EndOfStreamException();
                }
            }

            return contents;
        }
        catch (IOException)
        {
            batch = null;
            using (child)
            {
                throw git.Finish(child, Command, default).ToException();
            }
        }
    }
}
