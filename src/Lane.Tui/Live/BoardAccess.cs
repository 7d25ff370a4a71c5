namespace Lane.Tui.Live;

/// <summary>Runs calls on the board from other threads, and brings each outcome to the drawing thread.</summary>
internal sealed class BoardAccess(Ui ui, TuiHost host)
{
    /// <summary>Git must not ask for a password over the screen.</summary>
    public BoardOptions Options { get; } = host.Options with { AllowPrompts = false, WarnsIfStale = false, OnNotice = null };

    /// <summary>Makes a call on this thread. The board is opened for it alone, as for a command, so that it sees what others have done to the repository.</summary>
    public void Call<T>(BoardOptions options, Func<Board, T> call, Action<T> done, Action<LaneException> failed)
    {
        try
        {
            using var board = host.Open(options);
            var result = call(board);
            ui.Post(() => ui.Try(() => done(result)));
        }
        catch (OperationCanceledException) when (options.Cancellation.IsCancellationRequested)
        {
            // lane is ending.
        }
        catch (Exception error)
        {
            ui.Post(() => failed(error switch
            {
                LaneException known => known,
                IOException or UnauthorizedAccessException => LaneException.FromSystem(error),
                _ => new LaneException(ErrorKind.Failed, "internal_error", $"lane hit a bug: {error.GetType().Name}: {error.Message}", "Please report it, with what you pressed.", error),
            }));
        }
    }
}
