using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import;

/// <summary>Maps a bug of Bugs Everywhere, whether it was read from its folder or from XML.</summary>
internal static class BugsEverywhereBug
{
    /// <summary>What starts the other id of a comment that lane wrote for a task's body, and for an attachment.</summary>
    public const string Description = "lane-description/", Attachment = "lane-attachment/";

    public static readonly string[] Severities = ["wishlist", "minor", "serious", "critical", "fatal"];

    public static bool IsText(string? type) => type is null || type.StartsWith("text/", StringComparison.OrdinalIgnoreCase);

    public static ImportedTask Read(string uuid, string source, YamlValue values, List<(string Uuid, YamlValue Values, byte[] Body)> stored)
    {
        var bug = new JsonRecord(values);
        var strings = bug.Take("extrastrings").Strings.Select(text => text.Split(':', 2)).ToLookup(parts => parts.Length == 2 ? parts[0] : "note", parts => parts[^1].Trim());
        var (body, comments, attachments) = ("", new List<ImportedComment>(), new List<(string, byte[])>());
        foreach (var (id, fields, content) in stored)
        {
            var comment = new JsonRecord(fields);
            var (type, otherId, replyTo) = (comment.Text("contenttype"), comment.Text("altid") ?? "", comment.Text("inreplyto"));
            if (otherId.StartsWith(Description, StringComparison.Ordinal))
            {
                body = TextDecoder.Decode(content);
                continue;
            }

            var isOwnFile = otherId.StartsWith(Attachment, StringComparison.Ordinal);
            var name = isOwnFile ? otherId.Split('/')[^1] : $"{id[..Math.Min(8, id.Length)]}.{string.Concat((type ?? "").Split('/')[^1].TakeWhile(char.IsAsciiLetterOrDigit))}";
            attachments.AddRange(IsText(type) ? [] : [(name, content)]);

            // A reply may name its comment by the id that it had as a mail.
            comments.AddRange(isOwnFile ? [] :
            [
                new ImportedComment(
                    id, comment.Text("author", "from"), comment.Instant("date"), IsText(type) ? TextDecoder.Decode(content).TrimEnd() : $"Attached: {name}",
                    replyTo is null ? null : stored.Find(other => other.Values.Pairs.Any(pair => JsonRecord.Plain(pair.Key) == "altid" && pair.Value.Text == replyTo)).Uuid ?? replyTo),
            ]);
        }

        var (severity, created, creator) = (bug.Text("severity") ?? "minor", bug.Instant("time", "created"), bug.Text("creator"));
        var (author, due) = (bug.Text("reporter") ?? creator, SourceDates.Date(strings["DUE"].FirstOrDefault()));
        bug.Drop((name, _) => name is "uuid" or "shortname");
        return new ImportedTask(uuid, uuid, source, bug.Text("summary") ?? "")
        {
            Status = bug.Text("status") ?? "open",
            Priority = severity == "target" ? null : severity,
            Type = severity == "target" ? BoardConfig.MilestoneType : null,
            Author = author,
            Assignees = bug.Names("assigned"),
            Labels = [.. strings["TAG"]],
            Due = due,
            DependsOn = [.. strings["BLOCKED-BY"]],
            Links = [.. strings["BLOCKS"].Select(other => ("blocks", other))],
            Created = created,
            Updated = comments.Select(comment => comment.Created).Append(created).Max(),
            Body = body,
            Comments = [.. comments.OrderBy(comment => comment.Created)],
            Attachments = attachments,
            Extra =
            [
                ("creator", YamlValue.Of(creator == author ? null : creator)), .. bug.Rest,
                .. strings.Where(kind => kind.Key is not ("TAG" or "BLOCKED-BY" or "BLOCKS") && (kind.Key != "DUE" || due is null)).Select(kind => (kind.Key.ToLowerInvariant(), YamlValue.List(kind))),
            ],
        };
    }

    /// <summary>A bug that blocks a target belongs to that milestone.</summary>
    public static void SetMilestones(List<ImportedTask> bugs)
    {
        var targets = bugs.FindAll(bug => bug.Type == BoardConfig.MilestoneType);
        for (var i = 0; i < bugs.Count; i++)
        {
            var bug = bugs[i];
            bugs[i] = bug with { Milestone = bug.Type is null ? targets.Find(target => target.DependsOn.Contains(bug.Key) || bug.Links.Contains(("blocks", target.Key)))?.Key : null };
        }
    }
}
