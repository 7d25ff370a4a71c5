namespace Lane.Merge;

/// <summary>
/// A file that both sides added, as when two clones import one board or make one occurrence of a recurring task. The base
/// lacks it, so one is made from its births: the versions in which the sides first wrote it.
/// </summary>
internal static class Twins
{
    /// <summary>The edits that made a file, earliest first. There are several if the side has merged twins already.</summary>
    public static List<FileEditEvent> Births(IEnumerable<FileEditEvent> edits)
    {
        var all = edits.ToList();
        var births = all.Where(edit => edit is { Before: null, After: not null });

        // After a removal, adding the file again brings it back and is no birth.
        return [.. (all.Exists(edit => edit.After is null) ? births.TakeLast(1) : births).OrderBy(edit => edit.Stamp.Time).ThenBy(edit => edit.Stamp.OperationId, StringComparer.Ordinal)];
    }

    public static byte[]? FirstBirth(FileVersion a, FileVersion b) =>
        Births(a.Edits) is [var first, ..] && Births(b.Edits) is [var second, ..] ? (IsEarlier(first, second) ? first : second).After : null;

    /// <summary>A base for two versions of a task, and the versions without their births, which must not outrank anyone's edit.</summary>
    /// <param name="id">The task.</param>
    /// <param name="a">One version.</param>
    /// <param name="b">The other.</param>
    /// <param name="isImported">Whether a later birth is news from a source. Otherwise it only repeats the first.</param>
    public static (byte[]? Original, FileVersion A, FileVersion B) Rebase(string id, FileVersion a, FileVersion b, bool isImported)
    {
        if (Read(id, a) is not { } first || Read(id, b) is not { } second)
        {
            return (null, a, b);
        }

        var firstLeads = !isImported && first.IsEdited != second.IsEdited ? first.IsEdited : IsEarlier(first.Birth, second.Birth);
        var (original, follower) = firstLeads ? (first.Born, second) : (second.Born, first);
        if (!isImported)
        {
            // Whatever the follower has not edited must look unchanged, so that the leader's value stands.
            foreach (var key in original.Fields.All.Concat(follower.Born.Fields.All).Select(field => field.Key).ToList().Where(key => follower.Now.Fields[key].Same(follower.Born.Fields[key])))
            {
                original.Fields[key] = follower.Born.Fields[key];
            }

            original.Body = follower.Now.Body == follower.Born.Body ? follower.Born.Body : original.Body;
        }

        // A side that lacks the other's number or claim has not given it up.
        Array.ForEach([TaskKeys.Number, TaskKeys.RequestedNumber], original.Fields.Remove);
        if (original.Claim?.Token != follower.Born.Claim?.Token)
        {
            original.Claim = null;
        }

        static FileVersion Grown(FileVersion version) => version with { Edits = version.Edits.Where(edit => edit.Before is not null) };
        return (original.ToBytes(), Grown(a), Grown(b));
    }

    private static bool IsEarlier(FileEditEvent a, FileEditEvent b) => b.Stamp.IsAfter(a.Stamp) || (!a.Stamp.IsAfter(b.Stamp) && a.After.AsSpan().SequenceCompareTo(b.After) <= 0);

    private static Life? Read(string id, FileVersion version) =>
        Births(version.Edits) is [var birth, ..] && TaskDocument.TryParse(id, birth.After) is { } born && TaskDocument.TryParse(id, version.Content) is { } now ? new(birth, born, now) : null;

    private sealed record Life(FileEditEvent Birth, TaskDocument Born, TaskDocument Now)
    {
        public bool IsEdited => Born.Body != Now.Body
            || Born.Fields.All.Concat(Now.Fields.All).Any(one => one.Key is not (TaskKeys.Number or TaskKeys.RequestedNumber) && !Born.Fields[one.Key].Same(Now.Fields[one.Key]));
    }
}
