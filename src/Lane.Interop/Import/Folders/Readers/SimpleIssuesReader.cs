using System.Text.RegularExpressions;
using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Reads a board of simple-issues-tracker: files of <c>name: value</c> fields, named by date, type and author.</summary>
internal sealed partial class SimpleIssuesReader() : FolderReader("simple-issues-tracker", "issues")
{
    protected override bool IsBoard(SourceEntry folder) => Items(folder).Any(file => FileName().IsMatch(file.Stem));

    protected override void Read(SourceEntry folder, BoardReading reading)
    {
        Columns.Declare(reading.Board, ["open", "closed"]);
        reading.Each(Items(folder), file =>
        {
            var text = reading.Text(file);
            var (before, parts) = file.Name.Contains("template", StringComparison.Ordinal) ? throw new DocumentException("it is a template") : Prose.Cut(text, Field().Matches(text));
            var fields = new SourceFields(YamlValue.Map(parts.GroupBy(part => part.Head.Groups[1].Value, part => part.Text).Select(field => (field.Key, YamlValue.Of(Prose.Join([.. field]))))));
            var name = FileName().Match(file.Stem) is { Success: true } match ? match.Groups : null;
            var summary = (fields.Text("summary") ?? file.Stem).Split('\n', 2);
            reading.Add(
                new ImportedTask(file.Stem, file.Stem, file.Path, summary[0].Trim())
                {
                    Status = file.Parent == folder ? "open" : "closed",
                    Priority = fields.Read(value => value.Contains('\n') ? null : value, "priority"),
                    Type = name?["type"].Value,
                    Author = name?["user"].Value,
                    Assignees = fields.Split("assignedName"),
                    Due = fields.Date("due"),
                    Created = SourceDates.Instant(name?["date"].Value),
                    Body = Prose.Join([before, .. summary[1..], fields.Markdown("comments")]),
                },
                fields,
                file);
        });
        PriorityScale.DeclareRising(reading.Board);
    }

    private static IEnumerable<SourceEntry> Items(SourceEntry folder) => folder.Files.Concat(folder["closed"].Files).Where(file => file.HasExtension(".issue"));

    [GeneratedRegex(@"^(?<date>[0-9]{8})-[0-9]+-(?<type>[a-z]+)-(?<user>.+)$")]
    private static partial Regex FileName();

    [GeneratedRegex(@"^([A-Za-z][A-Za-z0-9_]*):(?:[ \t]+|$)", RegexOptions.Multiline)]
    private static partial Regex Field();
}
