using System.Text.RegularExpressions;
using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>
/// Reads a Poor Man's Issue Tracker board, or one of fit, which grew out of it: a folder for each issue, named by its
/// title, with a small file for each field. A board is fit's if it uses anything that only fit has.
/// </summary>
internal sealed partial class PmitReader(bool isFit) : FolderReader(isFit ? "fit" : "pmit", "fit", "issues")
{
    private static readonly string[] FieldFiles = ["status", "priority", "milestone", "identifier", "id"];

    protected override bool IsBoard(SourceEntry folder)
    {
        var (settings, issues) = (Settings(folder), Issues(folder));
        var sample = issues.Take(Sample).ToList();
        return sample.Count(issue => Description(issue, settings).IsFile) is > 0 and var count && count * 2 >= sample.Count
            && isFit == (folder.Name == "fit" || settings.Keys.Any() || issues.Any(issue => issue.Parent != folder || issue.Files.Any(file => file.Name.StartsWith("tag_", StringComparison.Ordinal))));
    }

    protected override void Read(SourceEntry folder, BoardReading reading)
    {
        var settings = Settings(folder);
        Columns.Declare(reading.Board, ["open", "closed"]);
        var description = Issues(folder).Select(issue => Description(issue, settings)).First(file => file.IsFile).Name;
        var firstName = reading.Repository.FirstNames(folder, path => path.Split('/') is [.., var issue, var file] && file == description ? issue : null);
        reading.Each(Issues(folder).Where(issue => issue.All.Any()), issue => ReadTask(issue, Description(issue, settings), issue.Parent != folder, firstName(issue.Name), reading));
        Milestones.FromNames(reading.Board, []);

        // fit turned the scale round: there, as lane takes any bare number, less is more urgent.
        if (!isFit)
        {
            PriorityScale.DeclareRising(reading.Board);
        }
    }

    /// <summary>The settings lie beside the board's folder. They can hold access tokens, so nothing of them is passed on.</summary>
    private static SourceFields Settings(SourceEntry folder) => new(LenientYaml.Parse(SourceText.Peek((folder.Parent ?? folder).FirstOf(".fit.yml", ".bug.yml")), []));

    private static SourceEntry Description(SourceEntry issue, SourceFields settings) => issue.FirstOf(settings.Text("DescriptionFileName") ?? "Description", "Description", "Description.md", "Description.txt");

    private static IEnumerable<SourceEntry> Issues(SourceEntry folder)
    {
        var settings = Settings(folder);
        var closed = folder[settings.Text("ClosedDirName") ?? "closed"];
        return Description(closed, settings).IsFile ? folder.Folders : folder.Folders.Where(issue => issue != closed).Concat(closed.Folders);
    }

    private static void ReadTask(SourceEntry issue, SourceEntry description, bool isShelved, string firstName, BoardReading reading)
    {
        var (title, body) = (Dashes().Replace(issue.Name, run => run.Length == 1 ? " " : run.Value[1..]), Prose.Trim(description.IsFile ? reading.Text(description) : ""));
        if (reading.Board.Format == "fit" && TitleLine().Match(body) is { Success: true } line)
        {
            (title, body) = (line.Groups[1].Value.TrimEnd(), Prose.Trim(body[line.Length..]));
        }

        var (fields, labels) = ReadFields(issue, reading);
        var status = fields.Text("status")?.Split(':', 2, StringSplitOptions.TrimEntries);
        var isAssigned = status is [var word, _] && Names.Same(word, "assigned");
        var (isMarkedClosed, id) = (status is null && labels.RemoveAll(label => Names.Same(label, "closed")) > 0, fields.Text("identifier", "id"));
        labels.RemoveAll(label => Names.Same(label, status?[0]));
        var priority = fields.Text("priority") ?? labels.Find(label => BoardConfig.Default.Priorities.Contains(label, Names.Comparer));
        labels.RemoveAll(label => Names.Same(label, priority));

        var comments = new List<ImportedComment>();
        reading.Each(issue.Files.Where(file => CommentName().IsMatch(file.Name)), file => comments.Add(new ImportedComment(file.Name, null, null, Prose.Trim(reading.Text(file)))));

        // A blocker may be a link to the other issue. Only its name counts.
        issue["blockedby"].IsAccountedFor = true;
        var blockers = issue["blockedby"].All.Where(blocker => blocker.Name[0] != '.').ToList();
        var reasons = blockers.Where(blocker => blocker.IsFile).Select(blocker => (blocker.Name, Prose.Trim(SourceText.Peek(blocker)))).Where(reason => reason.Item2 != "");
        reading.Add(
            new ImportedTask(issue.Name, id is null ? firstName : $"id\n{id}", issue.Path, title)
            {
                Number = id is not null && id.All(char.IsAsciiDigit) ? NumberOf(id) : null,
                FormerIdentities = id is null ? [] : [firstName],
                Aliases = id is null ? [] : [id],
                Status = isMarkedClosed || (isShelved && Columns.CategoryOf(reading.Board, status?[0])?.IsClosed() != true) ? "closed" : status?[0] is { Length: > 0 } name ? name : "open",
                Priority = priority,
                Type = fields.Text("type"),
                Labels = labels,
                Assignees = [.. fields.List("assigned", "assignee"), .. isAssigned ? status![1..] : []],
                Milestone = fields.Text("milestone"),
                Due = fields.Date("due", "deadline"),
                Resolution = fields.Text("resolution"),
                DependsOn = [.. blockers.Select(blocker => blocker.Name)],
                Comments = comments,
                Attachments = reading.Attachments(issue.FilesBelow.Where(file => file.Parent != issue["blockedby"])),
                Body = body,
                Extra =
                [
                    .. status is [_, var detail] && !isAssigned ? [("status_detail", YamlValue.Of(detail))] : Array.Empty<(string, YamlValue)>(),
                    .. YamlValue.Map(reasons.Select(reason => (reason.Name, YamlValue.Of(reason.Item2)))) is { IsNull: false } map ? [("blocked_by_reasons", map)] : Array.Empty<(string, YamlValue)>(),
                ],
            },
            fields,
            issue);
    }

    /// <summary>
    /// Gathers the fields from files such as <c>Status</c>, whose first line counts, and from names such as
    /// <c>tag_status_closed</c>. A tag with no value is a label. Further text in any of these files is kept as a note.
    /// </summary>
    private static (SourceFields Fields, List<string> Labels) ReadFields(SourceEntry issue, BoardReading reading)
    {
        var (values, labels) = (new List<(string Key, string Value)>(), new List<string>());
        reading.Each(issue.Files.Where(file => FieldFiles.Contains(file.Name, Names.Comparer)), file =>
        {
            var lines = Prose.Trim(reading.Text(file)).Split('\n', 2, StringSplitOptions.TrimEntries);
            values.AddRange(lines.Select((line, i) => (file.Name.ToLowerInvariant() + (i == 0 ? "" : "_note"), line)));
        });
        reading.Each(issue.Files.Where(file => TagName().IsMatch(file.Name)).Concat(issue["tags"].Files), file =>
        {
            var tag = file.Parent == issue ? file.Name.Split('_', 3)[1..] : file.Name.Split(':', 2) is [var key, _] pair && FieldFiles.Contains(key, Names.Comparer) ? pair : [file.Name];
            if (tag is [var name, var value])
            {
                values.Add((name.ToLowerInvariant(), value));
            }
            else
            {
                labels.Add(tag[0]);
            }

            values.Add((tag[0].ToLowerInvariant() + "_note", Prose.Trim(reading.Text(file))));
        });

        // Where one field has several values, the first is the field's and the others are kept beside it.
        var fields = values.Where(pair => pair.Value != "").GroupBy(pair => pair.Key, pair => pair.Value).SelectMany(field => field.Distinct(Names.Comparer).ToList() switch
        {
            [var only] => new[] { (field.Key, YamlValue.Of(only)) },
            var all when FieldFiles.Contains(field.Key) => [(field.Key, YamlValue.Of(all[0])), (field.Key + "_also", YamlValue.List(all[1..]))],
            var all => [(field.Key, YamlValue.List(all))],
        });
        return (new SourceFields(YamlValue.Map(fields)), [.. labels.Distinct(Names.Comparer)]);
    }

    [GeneratedRegex("-+")]
    private static partial Regex Dashes();

    [GeneratedRegex(@"\Atitle:[ \t]*(\S.*)", RegexOptions.IgnoreCase)]
    private static partial Regex TitleLine();

    /// <summary>A slip such as <c>git_status_closed</c> still says what was meant.</summary>
    [GeneratedRegex(@"^(?:tag_[^_]|[a-z]+_status_[a-z]+$)", RegexOptions.IgnoreCase)]
    private static partial Regex TagName();

    [GeneratedRegex(@"^comments?(?:[-_][^.]*)?(?:\.md|\.txt)?$", RegexOptions.IgnoreCase)]
    private static partial Regex CommentName();
}
