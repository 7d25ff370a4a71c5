namespace Lane.Extending;

/// <summary>One write, with the scripts and reminders around it.</summary>
/// <remarks>
/// Operations are drafted under locks, and maybe many times, so no script runs there. A draft that some script has yet to
/// see is abandoned instead; the script runs with nothing held, and the write starts again. So what is stored is what the
/// script agreed to, even if a lost race gives <c>pick</c> another task.
/// </remarks>
internal sealed class ScriptedWrite(Board board, Operation operation, WriteOptions options)
{
    private const string Unseen = "script_pending";

    /// <summary>A write starts again only when another has got in ahead of it, so this is also how many can race.</summary>
    private const int MostRounds = 100;

    private readonly HashSet<(Script Script, string Outline)> agreed = [];
    private readonly List<Plan> plans = [];
    private readonly List<string> notices = [];
    private Plan? waiting;

    /// <summary>What would go with one draft.</summary>
    private sealed record Plan(ChangeEffects Effects, HashSet<string?> Noted, List<Script> Scripts, List<CommandSetting> Untrusted, List<Reminder> Reminders);

    /// <summary>Whoever listens to the board hears of scripts at once, on every surface. Otherwise, and for a trial, that waits in the result.</summary>
    private Action<string>? Listener => options.DryRun ? null : board.Home.Options.OnNotice;

    private List<Script> OwnScripts => field ??= Script.In(UserSettings.Load(SayOnce, "scripts").File, isUsers: true);

    public WriteResult Run(Func<WriteOptions, WriteResult> write)
    {
        if (Environment.GetEnvironmentVariable(ScriptCall.Variable) is { Length: > 0 })
        {
            return write(options);
        }

        for (var round = 0; round < MostRounds; round++)
        {
            WriteResult result;
            try
            {
                result = write(options with { OnDrafted = options.OnDrafted + Inspect });
            }
            catch (LaneException error) when (error.Code == Unseen)
            {
                Ask(waiting!);
                continue;
            }

            Finish(result);
            return result;
        }

        throw LaneException.Refused(
            "script_outrun", $"The board changed each of the {MostRounds} times that its scripts checked this change.", "Nothing was saved. See whether a script itself changes the tasks: lane trust --list");
    }

    private void Inspect(Draft draft)
    {
        var file = ConfigDocument.Parse(draft.Board.ConfigProblem is null ? draft.Board.ReadFile(BoardPaths.Config) : null);
        List<Script> scripts = [.. Script.In(file, isUsers: false), .. OwnScripts];
        if (scripts.Count == 0 && file.Fields["reminders"].IsNull)
        {
            return;
        }

        var (effects, untrusted) = (new ChangeEffects(draft), new List<CommandSetting>());
        bool MayRun(Script script)
        {
            var setting = script.IsUsers ? null : new TrustStore(TrustPlace.Of(board.Home, draft.Board)).Judge(script.Path, file[script.Path]);
            untrusted.AddRange(setting is { State: not TrustState.Trusted } ? [setting] : []);
            return setting is null or { State: TrustState.Trusted };
        }

        var plan = new Plan(effects, [.. draft.Notes.Select(note => note.Task)], scripts.FindAll(script => effects.Has(script.Event) && MayRun(script)), untrusted, Reminder.For(effects, file));
        if (!options.DryRun && ToAsk(plan).Any())
        {
            // Not a refusal, so that it neither causes a fetch nor takes back a plain write that is being merged.
            waiting = plan;
            throw new LaneException(ErrorKind.Failed, Unseen, "A script has yet to see this change.", "Run the command again.");
        }

        plans.Add(plan);
    }

    private IEnumerable<Script> ToAsk(Plan plan) => plan.Scripts.Where(script => script.IsBefore && !agreed.Contains((script, plan.Effects.Outline(script.Event))));

    private void Ask(Plan plan)
    {
        foreach (var script in ToAsk(plan).ToList())
        {
            var input = Input(script, plan, sync: null);
            var json = board.Guard(() => board.Home.Index.Preview(now => (BoardIndex.AsStored(plan.Effects.Files), now.Version ?? "preview"), input.ToJson));
            var call = new ScriptCall(board.Home, input, json);
            Say(call.Succeeded ? call.Lines : throw call.Refusal());
            agreed.Add((script, plan.Effects.Outline(script.Event)));
        }
    }

    private void Finish(WriteResult result)
    {
        // A plain write may have been drafted once more after it was stored, as a check.
        if (result.Changed && plans.FindLast(drafted => drafted.Noted.SetEquals(result.ChangedTasks)) is { } plan)
        {
            plan.Untrusted.ForEach(setting => SayOnce($"{setting.Objection}, so that script {(options.DryRun ? "would" : "did")} not run. See it, and allow it, with: lane trust"));
            if (options.DryRun)
            {
                Say(ToAsk(plan).Select(script => $"{script.Title} may still refuse this: a dry run starts no scripts."));
            }
            else
            {
                plan.Scripts.FindAll(script => !script.IsBefore).ForEach(script => Tell(script, plan, result.Sync));
                result.Reminders = plan.Reminders;
            }

            result.UntrustedScripts = plan.Untrusted.ConvertAll(setting => setting.Key);
        }

        result.Notices = notices.Count == 0 ? result.Notices : [.. result.Notices, .. notices];
    }

    /// <summary>The change is saved, so nothing that goes wrong here may look like a failure of the write.</summary>
    private void Tell(Script script, Plan plan, SyncState sync)
    {
        try
        {
            var input = Input(script, plan, sync);
            var call = new ScriptCall(board.Home, input, board.Guard(() => board.Home.Index.Read(input.ToJson)));
            Say(call.Succeeded ? call.Lines : [.. call.Lines, call.Warning()]);
        }
        catch (Exception error) when (error is LaneException or OperationCanceledException)
        {
            Say($"The change is saved. {script.Title} did not run to its end. {error.Message}");
        }
    }

    private void Say(params IEnumerable<string> lines) => lines.ToList().ForEach(Listener ?? notices.Add);

    private void SayOnce(string text) => (Listener is null ? notices.Add : (Action<string>)board.Notice)(text);

    private ScriptInput Input(Script script, Plan plan, SyncState? sync) => new(script, operation.Name, board.Home.Name ?? BoardRefs.DefaultName, plan.Effects, sync);
}
