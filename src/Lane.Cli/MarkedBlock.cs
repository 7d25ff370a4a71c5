using Lane.Agents.Setup;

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

        var file = new TextFile(path);
        var (text, begin, end) = (file.Text, $"<!-- BEGIN {name} -->", $"<!-- END {name} -->");

        // A task's title must not be able to end the block.
        var block = $"{begin}\n{content.Replace("<!--", "&lt;!--", StringComparison.Ordinal)}\n{end}".Replace("\n", file.NewLine, StringComparison.Ordinal);
        var start = text.IndexOf(begin, StringComparison.Ordinal);
        var stop = text.IndexOf(end, Math.Max(start, 0), StringComparison.Ordinal);
        if (start < 0 != stop < 0)
        {
            throw LaneException.Invalid("bad_marker", $"'{path}' has only one of the lines '{begin}' and '{end}'.", "Remove that line or add the other, then run the command again.");
        }

        file.Write(start < 0 ? text + file.Gap + block + file.NewLine : text[..start] + block + text[(stop + end.Length)..]);
    }
}
