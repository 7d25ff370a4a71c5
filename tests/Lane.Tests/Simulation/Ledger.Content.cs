using System.Text;

namespace Lane.Tests.Simulation;

// The model of ranks, comment threads, attachments, templates and recurrences.
internal sealed partial class Ledger
{
    public static readonly string[] FileNames = ["log.txt", "a \"b\" é.bin"];

    /// <summary>Further effects that always change a task, and so beat a delete that has not seen them.</summary>
    private static readonly string[] UniqueContent =
        ["start", "deferred_until", "estimate", "spent", "requires", "fields.team", "fields.size", "item", "remark", .. FileNames.Select(name => $"attach {name}")];

    /// <summary>A status's name before any rename.</summary>
    public static string FirstName(string status) => status.Split('_')[0];

    public static byte[] FileContent(string text) => [0, 0xff, .. Encoding.UTF8.GetBytes(text), (byte)'\r', (byte)'\n'];

    public static bool IsLostVersion(Comment comment) => comment.Body.StartsWith("This version", StringComparison.Ordinal);

    private static bool SurelySeenBy(Step step, IEnumerable<Step> others) => others.Any(other => other.Saw.Contains(step.Number));

    private List<Step> StepsOf(string task, params string[] fields) => Of(task, fields).ConvertAll(write => write.Step);

    private void CheckContent(Board board, TaskDetail detail, List<Step> deletes)
    {
        var id = detail.Task.Id;
        var erasers = deletes.Count > 1 ? deletes : [];
        CheckComments(detail, deletes, erasers);
        foreach (var name in FileNames)
        {
            var contents = detail.Attachments.Where(file => file.Name == name).Select(file => board.ReadAttachment(id, file.FullName).Content).ToList();
            foreach (var (step, text) in Of(id, $"attach {name}"))
            {
                List<Step> removers = [.. StepsOf(id, $"attach {name}"), .. Of(id, "detach").Where(detach => detach.Value == Ids.Revision(FileContent(text!))).Select(detach => detach.Step)];
                var isThere = contents.Exists(content => content.SequenceEqual(FileContent(text!)));
                Assert.True(isThere || SeenBy(step, [.. removers, .. erasers]), $"Promise 2: {id} has lost the attachment of step {step.Number}.");
                Assert.False(isThere && deletes.Count == 0 && SurelySeenBy(step, removers), $"The attachment of step {step.Number} is back on {id}.");
            }
        }

        // The key of a rank is known only from the answer, and a step whose push went unanswered has none.
        var ranks = Of(id, "rank");
        var standing = ranks.FindAll(rank => !SurelySeenBy(rank.Step, StepsOf(id, "rank")));
        Assert.True(
            erasers.Count > 0 || (ranks.Count == 0 ? detail.Task.Rank is null : detail.Task.Rank is { } key && standing.Exists(rank => (rank.Value ?? key) == key)),
            $"Promise 2: the rank of {id} is '{detail.Task.Rank}', which no step that stands gave it.");
        Assert.DoesNotContain(detail.Conflicts, conflict => conflict.Field == "rank");

        // A conflict needs two people's values. Making an occurrence a second time sets none.
        foreach (var field in Of(id, "occur").Count > 0 && erasers.Count == 0 ? new[] { "title", "priority" } : [])
        {
            Assert.False(Of(id, field).Count < 2 && detail.Conflicts.Any(conflict => conflict.Field == field), $"A second making of {id} put its {field} in conflict.");
        }
    }

    private void CheckComments(TaskDetail detail, List<Step> deletes, List<Step> erasers)
    {
        var id = detail.Task.Id;
        var lines = detail.Comments.SelectMany(comment => comment.Body.Split('\n')).ToList();
        foreach (var first in Of(id, "comment"))
        {
            var birth = first.Step.Number;
            var (edits, removals) = (Of(id, $"reword {birth}", $"extend {birth}"), StepsOf(id, $"remove {birth}"));
            foreach (var (step, text) in edits.Prepend(first).Where(write => !SeenBy(write.Step, [.. StepsOf(id, $"reword {birth}"), .. removals, .. erasers])))
            {
                Assert.True(lines.Contains(text!), $"Promise 2: {id} has lost the comment '{text}' of step {step.Number}.");
            }

            var copies = detail.Comments.Where(comment => comment.Created.Millisecond == birth).ToList();
            var keepers = StepsOf(id, $"reword {birth}", $"extend {birth}", $"reply {birth}");
            Assert.InRange(copies.Count, 0, 1);
            Assert.False(
                copies.Count == 0 && erasers.Count == 0 && keepers.Exists(keeper => !SeenBy(keeper, removals) && !SeenBy(keeper, StepsOf(id, $"remove {keeper.Number}"))),
                $"An edit or a reply didn't beat the removal of step {birth}'s comment on {id}.");
            Assert.False(
                copies.Count == 1 && deletes.Count == 0 && !detail.Comments.Any(IsLostVersion) && removals.Exists(removal => keepers.TrueForAll(keeper => removal.Saw.Contains(keeper.Number))),
                $"The comment of step {birth} is back on {id}.");
        }
    }

    private void CheckDefinitions(Board board)
    {
        var lost = board.Read(snapshot => string.Concat(snapshot.FilesIn("lost/").Select(path => Encoding.UTF8.GetString(snapshot.ReadFile(path)!))));
        var (recurrence, template) = (board.GetRecurrences().SingleOrDefault()?.Text ?? "", board.GetTemplates().SingleOrDefault(one => !one.IsBuiltIn)?.Text ?? "");
        foreach (var (field, texts) in new[] { ("recurrence", recurrence + lost), ("template", template + lost), ("skip", recurrence) })
        {
            foreach (var (step, value) in Of(Effect.Settings, field).Where(write => field == "skip" || !SeenBy(write.Step, StepsOf(Effect.Settings, field))))
            {
                Assert.True(texts.Contains(value!, StringComparison.Ordinal), $"Promise 2: the {field} '{value}' of step {step.Number} is lost.");
            }
        }

        Assert.Distinct(present.SelectMany(id => board.Get(id).Aliases));
    }
}
