namespace Lane;

/// <summary>
/// Attaches files to a task, byte for byte, each in place of any that has its name. Anyone may add one, whoever holds the
/// task; replacing one respects its claim.
/// </summary>
/// <param name="task">The task.</param>
/// <param name="files">Each file's content, by its name.</param>
public sealed class AttachFiles(string task, IReadOnlyDictionary<string, byte[]> files) : Operation
{
    internal override string Name => "attach";

    internal static void Require(string name, byte[] content)
    {
        AttachmentNames.Require(name);
        if (content.Length > Limits.FileBytes)
        {
            throw TooLarge(name);
        }
    }

    internal static LaneException TooLarge(string name) =>
        Limits.Exceeded($"'{name}' is larger than the limit of {Limits.Size(Limits.FileBytes)} for an attachment.", "Every clone keeps a copy for ever. Store it elsewhere, and put a link in a comment.");

    internal override void Apply(Draft draft)
    {
        var edit = TaskEdit.Of(draft, draft.Resolve(task));
        var had = TaskContent.Attachments(draft.FilesOf(edit.Task.Id)).ToLookup(file => file.Name, file => file.Path);
        var changed = new List<string>();
        foreach (var (name, content) in files)
        {
            Require(name, content);
            var path = BoardPaths.Attachment(edit.Task.Id, name, content);
            var replaced = had[name].Where(old => old != path).ToList();
            if (replaced.Count > 0)
            {
                edit.Authorize();
                replaced.ForEach(old => draft.Write(old, null));
                draft.Notices.Add($"{edit.Name} had another '{name}', which only history keeps now.");
            }

            draft.Write(path, content);
            changed.AddRange(replaced.Count > 0 || draft.Files.ContainsKey(path) ? [name] : []);
        }

        edit.Save(Name, changed.Count == 0 ? null : string.Join(", ", changed));
    }
}
