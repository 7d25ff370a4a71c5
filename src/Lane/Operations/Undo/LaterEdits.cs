namespace Lane.Operations;

/// <summary>The edits that a change had not seen, and that still stand: those made after it, or beside it in another clone.</summary>
internal sealed class LaterEdits
{
    /// <summary>Past this many paths, git reads every edit sooner than it matches each against them.</summary>
    private const int MostPaths = 60;

    private readonly Draft draft;
    private readonly ILookup<string?, (ChangeRecord Change, FileChange File)> byTask;
    private readonly Dictionary<string, HashSet<string?>> upkeep = [];

    /// <summary>Reads the edits since <paramref name="version"/> to some tasks. Null among them stands for the board's own files.</summary>
    public LaterEdits(Draft draft, string version, IReadOnlyCollection<string?> tasks)
    {
        this.draft = draft;
        var paths = tasks.Contains(null) || tasks.Count > MostPaths ? [] : tasks.SelectMany(id => FieldChanges.PathsOf(id!)).ToList();
        var edits = version == draft.Board.Version ? [] : draft.Board.Store.ReadEditsSince(draft.Board.Version!, version, paths).ToList();

        // An undo and its change cancel out.
        var (known, cancelled) = (edits.Select(edit => edit.Change.Id).ToHashSet(), new HashSet<string>());
        foreach (var change in edits.Select(edit => edit.Change).DistinctBy(change => change.Id))
        {
            cancelled.UnionWith(!cancelled.Contains(change.Id) && change.Undoes is { } target && known.Contains(target) ? [change.Id, target] : []);
        }

        byTask = edits.Where(edit => !cancelled.Contains(edit.Change.Id)).ToLookup(edit => BoardPaths.Classify(edit.File.Path).Task, edit => (edit.Change, edit.File));
    }

    /// <summary>Whether a change to a task only followed from another: a task that it linked to went, or a status or a label did.</summary>
    public bool IsUpkeep(ChangeRecord change, string? id) =>
        id is not null && (change.Operation == "config" || (upkeep.TryGetValue(change.Id, out var tasks) ? tasks : upkeep[change.Id] = Relinked(change)).Contains(id));

    /// <summary>Each value of a task that was edited, with who did it, newest first.</summary>
    public IEnumerable<(ChangeRecord By, FieldChange Change)> Of(string? id) =>
        from edit in byTask[id]
        from change in FieldChanges.Of(draft.Board.Store, [edit.File])
        where change.Field != TaskKeys.Claim
        select (edit.Change, change);

    /// <summary>The same, but only what others chose to do.</summary>
    public IEnumerable<(ChangeRecord By, FieldChange Change)> ByOthers(string? id) => Of(id).Where(edit => edit.By.Actor != draft.Actor.Name && !IsUpkeep(edit.By, id));

    /// <summary>Who last changed a value, or one inside or around it.</summary>
    public string WhoChanged(string? id, FieldChange value) =>
        Of(id).FirstOrDefault(edit => edit.Change.Path.Zip(value.Path).All(pair => pair.First == pair.Second)).By?.Actor ?? "someone";

    public string WhoChanged(string path) => byTask[BoardPaths.Classify(path).Task].FirstOrDefault(edit => edit.File.Path == path).Change?.Actor ?? "someone";

    /// <summary>Who else has chosen the very value that a change set, so that it is now theirs too. Each item of a list counts by itself.</summary>
    public string? WhoRepeated(string? id, FieldChange own)
    {
        static IEnumerable<string> Steps(FieldChange change) => change.BeforeValue is YamlList || change.AfterValue is YamlList
            ? change.AfterValue.Strings.Except(change.BeforeValue.Strings).Select(item => "+" + item).Concat(change.BeforeValue.Strings.Except(change.AfterValue.Strings).Select(item => "-" + item))
            : [change.AfterValue.Canonical];
        return ByOthers(id).FirstOrDefault(edit => edit.Change.Field == own.Field && Steps(edit.Change).Intersect(Steps(own)).Any()).By?.Actor;
    }

    private static HashSet<string?> Relinked(ChangeRecord change)
    {
        var action = change.Undoes is not null || change.Notes.Any(note => note.Action == "delete") ? "unlink" : "relink";
        return [.. change.Notes.Select(note => note.Task).Except(change.Notes.Where(note => note.Action != action).Select(note => note.Task))];
    }
}
