using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Reads a dot-skills board: a folder for each column, one for workstreams, and one for the guides to review.</summary>
internal sealed class DotSkillsReader() : FolderReader("dot-skills", "kanban")
{
    private static readonly string[] Statuses = ["todo", "in-progress", "ready-to-review", "done"];

    protected override bool IsBoard(SourceEntry folder) =>
        Statuses.SelectMany(status => folder[status].MarkdownFiles.Take(Sample)).Any(file => IsTicket(file) && SourceMarkdown.Peek(file).Has("type"));

    protected override void Read(SourceEntry folder, BoardReading reading)
    {
        Columns.Declare(reading.Board, Statuses);
        var firstName = reading.Repository.FirstNames(folder, path => path.Contains("reviews/", StringComparison.Ordinal) ? null : Path.GetFileNameWithoutExtension(path));
        var places = new Dictionary<string, (string Workstream, int Rank)>();
        reading.Each(folder["workstreams"].MarkdownFiles, file =>
        {
            var (fields, text, _) = reading.Markdown(file);
            var slug = fields.Text("slug") ?? file.Stem;
            foreach (var (rank, ticket) in fields.Split("tickets").Index())
            {
                places.TryAdd(ticket, (slug, rank));
            }

            var status = fields.Text("status");
            var column = status is not null && Columns.Guess(status) is { } category && Columns.Plain(status) is "active" or "completed" or "planned" ? Columns.First(reading.Board, category) : status;
            reading.Add(Common(file, slug, firstName, fields, text) with { Type = "workstream", Status = column, Links = fields.Links("child", "tickets") }, fields, file);
        });

        var tickets = folder.Folders.Where(column => column.Name is not ("workstreams" or "reviews"))
            .SelectMany(column => column.MarkdownFiles.Where(file => Statuses.Contains(column.Name) || IsTicket(file)));
        reading.Each(tickets, file =>
        {
            var (fields, text, _) = reading.Markdown(file);
            var isListed = places.TryGetValue(file.Stem, out var place);
            reading.Add(
                Common(file, file.Stem, firstName, fields, text) with
                {
                    Status = file.Parent!.Name,
                    Type = fields.Text("type") ?? (IsTicket(file) ? file.Stem.Split("--")[0] : null) switch { "feat" => "feature", var prefix => prefix },
                    Parent = fields.Text("workstream") ?? place.Workstream,
                    Rank = isListed ? place.Rank : null,
                    Attachments = [.. reading.Attachments([folder["reviews"][file.Name]]).Select(review => ("review.md", review.Content))],
                },
                fields,
                file);
        });
    }

    private static bool IsTicket(SourceEntry file) => file.Stem.IndexOf("--", StringComparison.Ordinal) > 0;

    private static ImportedTask Common(SourceEntry file, string key, Func<string, string> firstName, SourceFields fields, string text)
    {
        var (created, (title, body)) = (fields.Instant("created"), Prose.TakeTitle(text));
        return new ImportedTask(key, Identity(firstName(file.Stem), created), file.Path, title ?? fields.Title() ?? key)
        {
            Priority = fields.Text("priority"),
            Labels = fields.Split("tags"),
            DependsOn = [.. fields.Split("depends-on", "depends-on-workstreams").Select(name => name.EndsWith(".md", StringComparison.Ordinal) ? name[..^3] : name)],
            Created = created,
            Body = body,
        };
    }
}
