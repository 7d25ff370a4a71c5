using System.Text.RegularExpressions;
using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Reads a moth board: a folder for each status, and files whose names hold all but the description.</summary>
internal sealed partial class MothReader() : FolderReader("moth", ".moth")
{
    protected override bool IsBoard(SourceEntry folder) =>
        SourceText.HasKeys(folder["config.yml"], "statuses", "default_severity")
        || (folder.Name == ".moth" && folder.Folders.SelectMany(column => column.MarkdownFiles).Any(file => FileName().IsMatch(file.Stem)));

    protected override void Read(SourceEntry folder, BoardReading reading)
    {
        var settings = reading.Settings(folder["config.yml"]);
        reading.Board.DefaultPriority = settings.Text("default_severity");
        var columns = settings["statuses"].Items.Where(status => status["name"].Text is { Length: > 0 })
            .Select(status => (Name: status["name"].Text!, Folder: folder[status["dir"].Text ?? status["name"].Text!]))
            .ToList();

        // "moth done" moves an issue to the last status, whatever its name.
        Columns.Declare(
            reading.Board,
            columns.Count > 0 ? columns.Select(column => column.Name) : ["ready", "doing", "done"],
            name => columns is [_, .., var last] && name == last.Name && Columns.Guess(name) is null or Category.Review ? Category.Done : null);
        columns.AddRange(folder.Folders.Where(other => other.Name != "hooks").Select(other => (other.Name, other)));
        foreach (var (status, column) in columns.DistinctBy(column => column.Folder))
        {
            reading.Each(column.MarkdownFiles, file => ReadTask(file, status, reading));
        }
    }

    private static void ReadTask(SourceEntry file, string status, BoardReading reading)
    {
        var name = FileName().Match(file.Stem) is { Success: true } match ? match.Groups : throw new DocumentException("its name is not [RANK-]ID-SEVERITY-SLUG.md");
        var (id, slug) = (name["id"].Value, name["slug"].Value);

        // Early versions joined the words with hyphens.
        var title = slug.Replace(slug.Contains('_') ? '_' : '-', ' ').Trim();
        reading.Add(
            new ImportedTask(id, id, file.Path, title == "" ? id : char.ToUpperInvariant(title[0]) + title[1..])
            {
                Status = status,
                Priority = name["severity"].Value,
                Rank = int.TryParse(name["rank"].ValueSpan, out var rank) ? rank : null,
                Body = Prose.Trim(reading.Text(file)),
            },
            SourceFields.None,
            file);
    }

    [GeneratedRegex(@"^(?:(?<rank>[0-9]+)-)??(?<id>[A-Za-z0-9]+)-(?<severity>crit|high|med|low)(?:-(?<slug>.*))?$")]
    private static partial Regex FileName();
}
