namespace Lane;

public sealed partial class Board
{
    /// <summary>A task's attachments by name, with their sizes.</summary>
    /// <param name="task">The task.</param>
    public IReadOnlyList<Attachment> GetAttachments(string task) => Read(board =>
    {
        var files = TaskContent.Attachments(board.FilesIn(BoardPaths.Attachments(TaskNames.Resolve(board, task))));
        return files.Zip(Home.Store.ReadSizes(board.Version!, [.. files.Select(file => file.Path)]), (file, size) => file with { Size = size }).ToList();
    });

    /// <summary>An attachment and its bytes.</summary>
    /// <param name="task">The task.</param>
    /// <param name="name">The attachment's name, or <c>REV/NAME</c> where two have the same one.</param>
    public (Attachment Attachment, byte[] Content) ReadAttachment(string task, string name) => Read(board =>
    {
        var id = TaskNames.Resolve(board, task);
        var file = TaskContent.FindAttachment(TaskContent.Attachments(board.FilesIn(BoardPaths.Attachments(id))), name, board.NameOf(id));
        var content = board.ReadFile(file.Path) ?? throw RefsStore.Missing(file.Path);
        return (file with { Size = content.Length }, content);
    });

    /// <summary>The board's own templates and the built-in ones, by name.</summary>
    public IReadOnlyList<TaskTemplate> GetTemplates() => Read(board => Templates.All(board).Select(template => template.ToTemplate()).ToList());

    /// <summary>One template.</summary>
    /// <param name="name">Its name.</param>
    public TaskTemplate GetTemplate(string name) => Read(board => Templates.Get(board, name).ToTemplate());

    /// <summary>The recurring tasks by name, each with its next occurrence.</summary>
    public IReadOnlyList<Recurrence> GetRecurrences() => Read(board => Recurrences.All(board).Select(recurrence => recurrence.ToRecurrence(board)).ToList());

    /// <summary>One recurring task.</summary>
    /// <param name="name">Its name.</param>
    public Recurrence GetRecurrence(string name) => Read(board => Recurrences.Get(board, name, board.ReadFile).ToRecurrence(board));

    /// <summary>A read never makes a task, so it says when some are due.</summary>
    internal void NoticeDueRecurrences(Snapshot board)
    {
        if (Recurrences.Reminder(board) is { } reminder)
        {
            Notice(reminder);
        }
    }
}
