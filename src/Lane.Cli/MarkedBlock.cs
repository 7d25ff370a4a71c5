namespace Lane.Cli;

/// <summary>Keeps one block of a user's Markdown file up to date, and every byte around it as it is.</summary>
internal static class MarkedBlock
{
    public static void Write(string path, string name, string content)
    {
        path = Storage.Posix.RealPath(Path.GetFullPath(path));
        if (Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(path)))
        {
            throw LaneException.NotFound(
                "no_file", Directory.Exists(path) ? $"'{path}' is a folder, not a file." : $"There is no folder '{Path.GetDirectoryName(path)}'.", "Name a file in a folder that exists, such as AGENTS.md.");
        }

        var bytes = File.Exists(path) ? File.ReadAllBytes(path) : [];
        var encoding = Documents.TextDecoder.Detect(bytes, out var mark);
        var text = encoding.GetString(bytes.AsSpan(mark));
        var newline = text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        var (begin, end) = ($"<!-- BEGIN {name} -->", $"<!-- END {name} -->");

        // A task's title must not be able to end the block.
        var block = $"{begin}\n{content.Replace("<!--", "&lt;!--", StringComparison.Ordinal)}\n{end}".Replace("\n", newline, StringComparison.Ordinal);
        var start = text.IndexOf(begin, StringComparison.Ordinal);
        var stop = text.IndexOf(end, Math.Max(start, 0), StringComparison.Ordinal);
        if (start < 0 != stop < 0)
        {
            throw LaneException.Invalid("bad_marker", $"'{path}' has only one of the lines '{begin}' and '{end}'.", "Remove that line or add the other, then run the command again.");
        }

        var gap = text.Length == 0 ? "" : text.EndsWith('\n') ? newline : newline + newline;
        Replace(path, [.. bytes.AsSpan(0, mark), .. encoding.GetBytes(start < 0 ? text + gap + block + newline : text[..start] + block + text[(stop + end.Length)..])]);
    }

    /// <summary>A kill or a full disk leaves the old file or the new one, never a part of either.</summary>
    private static void Replace(string path, byte[] content)
    {
        var fresh = $"{path}.{Ids.New()}.tmp";
        try
        {
            File.WriteAllBytes(fresh, content);
            if (File.Exists(path) && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(fresh, File.GetUnixFileMode(path));
            }

            File.Move(fresh, path, overwrite: true);
        }
        finally
        {
            File.Delete(fresh);
        }
    }
}
