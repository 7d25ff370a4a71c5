using System.Text.RegularExpressions;
using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Reads an issy board: numbered Markdown files, whose front matter the tool splits at colons and doesn't parse as YAML.</summary>
internal sealed partial class IssyReader() : FolderReader("issy", ".issy", ".issues")
{
    /// <summary>Decision records have the same kind of name, and a title and a status too.</summary>
    protected override bool IsBoard(SourceEntry folder) =>
        (folder["issues"].IsFolder && folder.Name == ".issy")
        || (folder.Name is ".issues" or "issues" && folder.MarkdownFiles.Take(Sample).Any(file =>
            FileName().IsMatch(file.Stem) && SourceMarkdown.Peek(file) is var fields && fields.Has("title", "priority", "type") && fields["status"].Text is "open" or "closed"));

    protected override void Read(SourceEntry folder, BoardReading reading)
    {
        Columns.Declare(reading.Board, ["open", "closed"]);
        reading.Board.Priorities.AddRange(["low", "medium", "high"]);
        reading.Each((folder.Name == ".issy" ? folder["issues"] : folder).MarkdownFiles, file => ReadTask(file, reading));
    }

    private static void ReadTask(SourceEntry file, BoardReading reading)
    {
        var name = FileName().Match(file.Stem) is { Success: true } match ? match.Groups : throw new DocumentException("its name doesn't start with a number");
        var (fields, body, _) = reading.Markdown(file, isByLine: true);
        var (id, created) = (Key(name[1].Value), fields.Instant("created"));
        fields.Read(own => Key(own) == id ? own : null, "id");
        reading.Add(
            new ImportedTask(id, Identity(id, created), file.Path, fields.Title() ?? (name[2].Length > 0 ? name[2].Value.Replace('-', ' ') : id))
            {
                Number = NumberOf(id),
                Status = fields.Text("status"),
                Priority = fields.Text("priority"),
                Type = fields.Text("type"),
                Labels = fields.Split("labels"),
                DependsOn = [.. fields.Split("depends_on").SelectMany(ids => ids.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Select(Key)],
                Rank = fields.Read(Rank, "order"),
                Created = created,
                Updated = fields.Instant("updated"),
                Body = Prose.Join(fields.Markdown("description"), body),
            },
            fields,
            file);
    }

    /// <summary>A key of the roadmap, which sorts as text, as a number that sorts the same.</summary>
    private static double? Rank(string key) => key.All(char.IsAsciiLetterOrDigit) ? key.Select((c, i) => (c - '0' + 1) * Math.Pow(76, 1 - i)).Sum() : null;

    private static string Key(string id) => id.TrimStart('#').TrimStart('0').PadLeft(4, '0');

    [GeneratedRegex(@"^([0-9]+)(?:-(.*))?$")]
    private static partial Regex FileName();
}
