namespace Lane;

/// <summary>Many operations as one change: all of them apply, or none.</summary>
public sealed class Batch : Operation
{
    private readonly IEnumerable<(string Place, Operation Operation)> steps;
    private readonly int count;
    private readonly string? notice;

    /// <summary>Makes a batch of operations on tasks.</summary>
    /// <param name="operations">The operations, in order.</param>
    public Batch(IEnumerable<Operation> operations)
    {
        var list = operations.Select((operation, i) => ($"Operation {i + 1}", operation)).ToList();
        (steps, count) = (list, list.Count);
    }

    private Batch(BatchDocument document) => (steps, count, notice) = (document.Operations(), document.Count, document.Notice);

    internal override string Name => "batch";

    /// <summary>Reads a batch from JSON lines or one JSON array, as <c>lane batch</c> does.</summary>
    /// <param name="json">The input, in any common encoding.</param>
    /// <exception cref="LaneException">It is not JSON, or too large.</exception>
    public static Batch Read(Stream json) => new(new BatchDocument(json));

    internal override void Apply(Draft draft)
    {
        if (count > Limits.BatchLines)
        {
            throw Limits.Exceeded($"The batch has {count} operations; the limit is {Limits.BatchLines}.", "Split it.");
        }

        draft.Notices.AddRange(notice is null ? [] : [notice]);

        // All that a batch makes has one time. Rising ids keep its order, for numbering and for comments.
        draft.SpareIds = new(Enumerable.Range(0, count).Select(_ => Ids.New()).Order(StringComparer.Ordinal));
        foreach (var (place, operation) in steps)
        {
            try
            {
                if (operation.CanRepair || operation.WantsFreshState || operation is Batch)
                {
                    throw LaneException.Usage($"'{operation.Name}' can't be part of a batch.", "Apply it by itself.");
                }

                operation.Apply(draft);
            }
            catch (LaneException error)
            {
                throw error.At(place);
            }
        }
    }
}
