using System.Security.Cryptography;
using Lane.Sync;

namespace Lane.Web;

/// <summary>The board that a server has, and what its requests share. A <see cref="Board"/> serves one thread, so each request opens its own.</summary>
/// <param name="open">Opens it.</param>
/// <param name="own">The options of the person who started the server.</param>
/// <param name="isReadOnly">Whether every change is refused.</param>
internal sealed class ServedBoard(Func<BoardOptions, Board> open, BoardOptions own, bool isReadOnly)
{
    private readonly byte[] secret = RandomNumberGenerator.GetBytes(32);

    public BoardOptions Options { get; } = own with { AllowPrompts = false, WarnsIfStale = false, OnNotice = null, Cancellation = default, RefusesWrites = isReadOnly, Queue = new WriteQueue() };

    public bool IsReadOnly => isReadOnly;

    /// <summary>Why the last exchange with the remote failed, and when.</summary>
    public Tuple<LaneException, DateTimeOffset>? SyncFailure { get; set; }

    public Board Open(BoardOptions? options = null) => open(options ?? Options);

    /// <summary>An address for one attachment that needs no token, since an image or a link can't send one.</summary>
    public string UrlOf(string task, Attachment file) => $"/api/tasks/{task}/attachments/{Uri.EscapeDataString(file.Name)}?rev={file.Rev}&key={KeyOf(task, file.Rev, file.Name)}";

    public string KeyOf(string task, string rev, string name) =>
        Convert.ToHexStringLower(HMACSHA256.HashData(secret, Encoding.UTF8.GetBytes($"{task.Length} {rev.Length} {task}{rev}{name}")), 0, 16);

    /// <summary>The sync state, as JSON.</summary>
    public string DescribeSync(Board board)
    {
        var (state, notes) = (board.GetSyncState(), board.Home.Notes);
        var contact = state == SyncState.Local ? null : notes.LastContact;

        // A write or a sync may have reached the remote since.
        var error = SyncFailure is var (failure, time) && !(contact > time) ? failure : null;
        return Encoding.UTF8.GetString(Json.Object(json =>
        {
            json.WriteString("state", state.ToString().ToLowerInvariant());
            json.WriteString("remote", state == SyncState.Local ? null : notes.Remote);
            json.WriteString("last_contact", contact is { } then ? Times.Show(then) : null);
            json.WriteError(error);
        }));
    }
}
