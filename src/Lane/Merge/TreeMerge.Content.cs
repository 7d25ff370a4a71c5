namespace Lane.Merge;

// Comments, attachments, templates and recurrences.
internal sealed partial class TreeMerge
{
    /// <summary>Whether a side wrote a file only as part of making its task.</summary>
    private static bool CameWith(List<FileEditEvent> births, IMergeSide side, string path) =>
        births.Count > 0 && side.EditsOf(path).All(edit => births.Exists(birth => birth.Stamp.OperationId == edit.Stamp.OperationId));

    private bool IsImported(string id) => ours.Changes.ContainsKey(BoardPaths.Source(id)) || theirs.Changes.ContainsKey(BoardPaths.Source(id));

    private (IMergeSide Side, IMergeSide Other)[] BothWays() => [(ours, theirs), (theirs, ours)];

    /// <summary>A comment's losing version becomes a reply to it, where its readers see it. Any other goes under <c>lost/</c>.</summary>
    private void MergeDocument(string path, byte[]? original, FileVersion a, FileVersion b)
    {
        var (kind, task) = BoardPaths.Classify(path);
        if (DocumentMerge.Merge(original, a, b, kind == FileKind.Comment ? CommentDocument.Order : []) is not var (content, loser))
        {
            Write(path, TakeLater(path, kind, task, a, b));
            return;
        }

        Write(path, content);
        if (loser is not null && kind == FileKind.Comment)
        {
            var lost = CommentDocument.Read(path, loser);
            var reply = new Comment
            {
                Id = Ids.Derive($"{lost.Id}\n{Ids.Revision(loser)}"),
                Author = lost.EditedBy ?? lost.Author,
                Created = lost.Edited ?? lost.Created,
                ReplyTo = lost.Id,
                Body = $"This version of the comment lost to another edit in a merge:\n\n{lost.Body}",
            };
            SetAside(BoardPaths.Comment(task!, reply.Id), CommentDocument.Write(reply));
        }
        else if (loser is not null)
        {
            SetAside(BoardPaths.Lost(path, loser), loser);
        }
    }

    /// <summary>Where both sides made a task, one's making it must not bring back a comment or an attachment that the other has removed.</summary>
    private void KeepRemovalsFromTwins()
    {
        foreach (var (maker, remover) in BothWays())
        {
            foreach (var change in maker.Changes.Values.Where(change => change.Old is null && !remover.Changes.ContainsKey(change.Path) && IsAddition(change.Path)))
            {
                var task = BoardPaths.Task(BoardPaths.Classify(change.Path).Task!);
                if (remover.Changes.GetValueOrDefault(task) is { Old: null } && remover.EditsOf(change.Path).Any() && CameWith(Twins.Births(maker.EditsOf(task)), maker, change.Path))
                {
                    Write(change.Path, null);
                }
            }
        }
    }

    /// <summary>A reply beats the removal of the comment that it answers.</summary>
    private void KeepAnsweredComments()
    {
        static IEnumerable<TreeChange> Comments(IMergeSide side) => side.Changes.Values.Where(change => BoardPaths.Classify(change.Path).Kind == FileKind.Comment);
        var answered = new Dictionary<string, byte[]?>();
        foreach (var (remover, replier) in BothWays())
        {
            var removed = Comments(remover).Where(change => change.New is null && !replier.Changes.ContainsKey(change.Path)).ToLookup(change => BoardPaths.Classify(change.Path).Task);
            foreach (var reply in removed.Count == 0 ? [] : Comments(replier).Where(change => change.Old is null && !remover.Changes.ContainsKey(change.Path)))
            {
                var task = BoardPaths.Classify(reply.Path).Task!;
                if (removed.Contains(task) && Result(reply.Path) is { } content && CommentDocument.Read(reply.Path, content).ReplyTo is { } parent
                    && removed[task].FirstOrDefault(change => change.Path == BoardPaths.Comment(task, parent)) is { } gone && Result(gone.Path) is null)
                {
                    // Of several removals, one may have been of a version older than the base's.
                    answered[gone.Path] = remover.EditsOf(gone.Path).Where(edit => edit.After is null).ToList() is [{ Before: { } last }] ? last : Read(gone.Old);
                }
            }
        }

        foreach (var (path, content) in answered)
        {
            Write(path, content);
        }
    }

    /// <summary>A change to a template or to one of its files beats its removal, and it comes back whole.</summary>
    private void KeepChangedTemplates()
    {
        foreach (var (remover, editor) in BothWays())
        {
            foreach (var removal in remover.Changes.Values.Where(change => change.New is null && BoardPaths.Classify(change.Path).Kind == FileKind.Template))
            {
                var folder = BoardPaths.TemplateFolder(BoardPaths.NameIn(removal.Path));
                IEnumerable<TreeChange> Inside(IMergeSide side) => side.Changes.Values.Where(change => change.Path.StartsWith(folder, StringComparison.Ordinal));
                foreach (var change in Inside(editor).Any(change => change.New is not null) ? Inside(remover).Where(change => change.New is null && !editor.Changes.ContainsKey(change.Path)) : [])
                {
                    edits[change.Path] = new FileEdit(change.Path, null, change.Old);
                }
            }
        }
    }
}
