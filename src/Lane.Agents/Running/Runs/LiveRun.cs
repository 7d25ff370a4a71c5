using System.Collections;
using System.Text;
using Lane.Git;
using Lane.Storage;

namespace Lane.Agents.Running;

/// <summary>A run that this process has. If it is disposed before it has ended, it is left to <see cref="RunRecovery"/>.</summary>
internal sealed class LiveRun(RunRecord record, FileLock held, string marker, string? boardName) : IDisposable
{
    private RunLog? log;

    public RunRecord Record { get; private set; } = record;

    /// <summary>What the agent said.</summary>
    public Transcript Transcript { get; private set; } = new();

    public bool HasRunAgent { get; private set; }

    private RunLog Log => log ??= new RunLog(Record.PathOf(RunFiles.Log));

    public void Update(Func<RunRecord, RunRecord> change) => (Record = change(Record)).Save();

    /// <summary>Why the run should end now, if it should.</summary>
    public Ending? Interruption(RunOptions options) =>
        options.Signal?.IsRaised == true ? new(RunOutcome.Stopped, "The runner was told to stop.")
        : RunStore.ReadText(Record.PathOf(RunFiles.Stop)) is { Length: > 0 } reason ? new(RunOutcome.Stopped, reason)
        : options.Interruption?.Invoke();

    /// <summary>Runs the agent to its end, and ends whatever it left running.</summary>
    public Ending RunAgent(AgentProfile profile, string prompt, RunOptions options)
    {
        var (promptFile, answer) = (Record.PathOf(RunFiles.Prompt), options.Mode == AgentMode.Answer ? Record.PathOf(RunFiles.Answer) : null);
        File.WriteAllText(promptFile, prompt);
        if (answer is not null)
        {
            File.WriteAllBytes(answer, []);
        }

        Update(run => run with { Agent = profile.Name, Command = profile.Command, PrintsEvents = profile.PrintsEvents && options.Mode != AgentMode.Interactive });
        var launch = Launch(profile.Arguments(options.Mode, prompt, promptFile, options.Budget), options) with { Input = options.Mode == AgentMode.Interactive ? null : promptFile, Output = answer };
        Transcript = new Transcript(options.OnLine);
        var (code, cut) = Execute("The agent", launch, Transcript, options);
        HasRunAgent |= code is not null;
        foreach (var line in answer is null ? [] : File.ReadLines(answer))
        {
            Log.Write(Encoding.UTF8.GetBytes(line + "\r\n"));
            Transcript.Add(line);
        }

        var ending = cut ?? Transcript.Judge(code!.Value, profile.PrintsEvents);
        if (Transcript.Plan is { } plan && !File.Exists(Record.PathOf(RunFiles.Plan)))
        {
            File.WriteAllText(Record.PathOf(RunFiles.Plan), plan);
        }

        Update(run => run with { ExitCode = code, Usage = Transcript.Usage, Cost = Transcript.Cost, Session = Transcript.Session });
        return ending;
    }

    /// <summary>Runs a command of the user's in the same folder and log. Null if it succeeded.</summary>
    /// <param name="step">What it is for, such as <c>verify</c>.</param>
    /// <param name="script">Shell text.</param>
    /// <param name="failure">The outcome if it fails.</param>
    /// <param name="options">Its limits.</param>
    public Ending? RunStep(string step, string script, RunOutcome failure, RunOptions options)
    {
        options = options with { Mode = AgentMode.Work, IdleTimeout = null };
        Note($"{step}: {script}", options);
        var output = new Transcript(options.OnLine);
        var (code, cut) = Execute($"The {step} command", Launch([Programs.Shell, "-c", script], options) with { Input = "/dev/null" }, output, options);
        return cut ?? (code == 0 ? null : new(failure, $"The {step} command exited with {code}{output.Quoted}"));
    }

    /// <summary>Adds lane's own words to the log.</summary>
    public void Note(string text, RunOptions? options = null)
    {
        Log.WriteLine($"[lane] {text}");
        options?.OnLine?.Invoke($"[lane] {ChangeRecord.OneLine(text, 200)}");
    }

    /// <summary>Records the outcome.</summary>
    /// <param name="ending">The outcome.</param>
    /// <param name="isSettled">False if the run may still hold a claim, which recovery is then to release.</param>
    public void End(Ending ending, bool isSettled = true)
    {
        log?.Finish();
        Update(run => run with { Outcome = ending.Outcome, Reason = ending.Reason, Ended = run.Ended ?? Times.Now(TimeProvider.System), Process = null });
        Array.ForEach([RunFiles.Keys, RunFiles.Size, RunFiles.Stop], file => File.Delete(Record.PathOf(file)));
        if (isSettled)
        {
            File.Delete(marker);
        }
    }

    /// <summary>Removes a run that there is nothing to remember of.</summary>
    public void Discard()
    {
        File.Delete(marker);
        Directory.Delete(Record.Folder, recursive: true);
    }

    public void Dispose()
    {
        log?.Dispose();
        held.Dispose();
    }

    private (int? ExitCode, Ending? Cut) Execute(string what, Launch launch, Transcript transcript, RunOptions options)
    {
        if (Interruption(options) is { } early)
        {
            return (null, early);
        }

        using var relay = new TerminalRelay(this, Log, transcript, options);
        return relay.Run(what, launch);
    }

    private Launch Launch(IReadOnlyList<string> arguments, RunOptions options)
    {
        var variables = Environment.GetEnvironmentVariables().Cast<DictionaryEntry>().ToDictionary(entry => (string)entry.Key, entry => (string?)entry.Value);
        Array.ForEach(GitRunner.RepositoryVariables, name => variables.Remove(name));
        (variables["LANE_TASK"], variables["LANE_BOARD"], variables["PWD"]) = (Record.Task, boardName, Record.Directory);
        variables["LANE_AGENT"] = Record.Actor ?? variables.GetValueOrDefault("LANE_AGENT");
        (variables["LANE_RUN"], variables["LANE_RUN_DIR"]) = (Record.Id, Record.Folder);
        variables.TryAdd("TERM", "xterm-256color");
        if (Programs.Find("lane") is null && Path.GetFileName(Environment.ProcessPath) == "lane")
        {
            variables["PATH"] = $"{variables.GetValueOrDefault("PATH") ?? "/usr/bin:/bin"}:{Path.GetDirectoryName(Environment.ProcessPath)}";
        }

        // With a terminal and no one at it, these would wait for ever.
        if (options.Mode != AgentMode.Interactive)
        {
            (variables["PAGER"], variables["GIT_PAGER"], variables["GIT_EDITOR"], variables["GIT_TERMINAL_PROMPT"]) = ("cat", "cat", "true", "0");
        }

        return new(arguments, Record.Directory, variables.Where(pair => pair.Value is not null).ToDictionary(pair => pair.Key, pair => pair.Value!));
    }
}
