namespace Lane;

/// <summary>Finds cycles of links, without recursion, so that a chain of any length is safe.</summary>
internal static class Cycles
{
    /// <summary>Yields cycles reachable from <paramref name="starts"/>, each as a path that ends where it began.</summary>
    public static IEnumerable<List<string>> From(IEnumerable<string> starts, Func<string, IReadOnlyList<string>> next)
    {
        var onPath = new Dictionary<string, bool>();
        var path = new List<string>();
        var pending = new Stack<IEnumerator<string>>();
        pending.Push(starts.GetEnumerator());
        while (pending.TryPeek(out var links))
        {
            if (!links.MoveNext())
            {
                pending.Pop();
                if (path.Count > 0)
                {
                    onPath[path[^1]] = false;
                    path.RemoveAt(path.Count - 1);
                }
            }
            else if (onPath.TryAdd(links.Current, true))
            {
                path.Add(links.Current);
                pending.Push(next(links.Current).GetEnumerator());
            }
            else if (onPath[links.Current])
            {
                yield return [.. path[path.LastIndexOf(links.Current)..], links.Current];
            }
        }
    }

    /// <summary>"L-1 -> L-2 -> L-1", with the middle of a long cycle left out.</summary>
    public static string Describe(List<string> cycle, Func<string, string> name) => string.Join(
        " -> ",
        cycle.Count <= 12 ? cycle.Select(name) : [.. cycle[..6].Select(name), $"({cycle.Count - 9} more)", .. cycle[^3..].Select(name)]);
}
