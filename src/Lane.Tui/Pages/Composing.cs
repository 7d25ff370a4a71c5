using Lane.Documents;
using Lane.Operations;

namespace Lane.Tui.Pages;

/// <summary>Asks for the text of a change, and sees that it is kept until the board has it.</summary>
internal sealed class Composing(LiveBoard board)
{
    private readonly Ui ui = board.Ui;

    /// <summary>Asks for prose.</summary>
    /// <param name="title">What is asked.</param>
    /// <param name="placeholder">What shows while there is no text.</param>
    /// <param name="purpose">What it is kept under.</param>
    /// <param name="key">The key that asks for it again.</param>
    /// <param name="change">Makes the change from it.</param>
    /// <param name="initial">The text that it replaces.</param>
    public Prompt Ask(string title, string placeholder, string purpose, string key, Func<string, Change> change, string initial = "")
    {
        var kept = board.Typed.Open(purpose);
        var prompt = new Prompt(ui, title, initial, Submit(initial, kept, key, change)) { IsMultiline = true, Placeholder = placeholder, Kept = kept, Editor = text => InEditor(kept, text) };
        ui.Dialog = prompt;
        return prompt;
    }

    /// <summary>Asks for one line.</summary>
    public void AskLine(string title, string initial, string purpose, string key, Func<string, Change> change, IEnumerable<string>? known = null, string placeholder = "")
    {
        var kept = board.Typed.Open(purpose);
        ui.Dialog = new Prompt(ui, title, initial, Submit(initial, kept, key, text => change(text.Trim()))) { Kept = kept, Placeholder = placeholder, Complete = known is null ? null : _ => known };
    }

    /// <summary>Opens a task's file in the editor. What is saved there is merged with whatever happens to the task meanwhile.</summary>
    public void EditFile(TaskItem task)
    {
        var wait = new Waiting(ui);
        board.Ask(
            null,
            fresh =>
            {
                // A refusal is better heard before the typing than after it.
                var file = fresh.Read(snapshot => snapshot.ReadFile(BoardPaths.Task(task.Id)) ?? []);
                fresh.Apply(new RewriteTask(task.Id, file, file), new() { DryRun = true, Offline = true });
                return (Text: TextDecoder.Decode(file), Editor: Editor.Choose(fresh));
            },
            found => wait.End(() => Rewrite(task, found.Text, found.Editor)),
            wait.Fail);
    }

    private Action<string> Submit(string initial, TypedText kept, string key, Func<string, Change> change) => text =>
    {
        if (text.Trim() != initial.Trim())
        {
            board.Write(change(text) with { Typed = kept, Key = key });
            return;
        }

        kept.Keep("");
        kept.Release();
    };

    private void Rewrite(TaskItem task, string current, string editor)
    {
        // An edit that was refused is taken up again with the file that it began from, or the merge would undo what others did since.
        var (kept, start) = (board.Typed.Open($"file {task.Id}"), board.Typed.Open($"start of file {task.Id}", isByProduct: true));
        var (opened, typed) = kept.Text != "" && start.Text != "" ? (start.Text, kept.Text) : (current, current);
        start.Keep(opened);
        start.Release();
        typed = Edited(editor, kept, typed, out var succeeded);
        var isGivenUp = typed == opened || string.IsNullOrWhiteSpace(typed);
        if (isGivenUp || !succeeded)
        {
            Array.ForEach<TypedText>(isGivenUp ? [kept, start] : [], text => text.Keep(""));
            kept.Release();
            return;
        }

        var rewrite = new RewriteTask(task.Id, Encoding.UTF8.GetBytes(opened), Encoding.UTF8.GetBytes(typed));
        board.Write(new(rewrite, $"Edited {task.Name}") { Typed = kept, Key = "E", Then = _ => start.Keep("") });
    }

    private string InEditor(TypedText kept, string text)
    {
        using var fresh = board.Open();
        return Edited(Editor.Choose(fresh), kept, text, out _).ReplaceLineEndings("\n").TrimEnd('\n');
    }

    /// <summary>The editor works on the kept file itself, so what it saves is kept even if lane is killed meanwhile.</summary>
    private string Edited(string editor, TypedText kept, string text, out bool succeeded)
    {
        var hasEnded = false;
        ui.Try(() =>
        {
            Directory.CreateDirectory(Path.GetDirectoryName(kept.Path)!);
            File.WriteAllText(kept.Path, text);
            try
            {
                ui.Lend(() => Editor.Run(editor, kept.Path));
                hasEnded = true;
            }
            finally
            {
                kept.Keep(text = TextDecoder.Decode(File.ReadAllBytes(kept.Path)));
            }
        });
        succeeded = hasEnded;
        return text;
    }
}
