namespace Lane.Interop.Canvas;

/// <summary>Finds room on a canvas. What is there stays put, unless a group is full and has no free side to grow to.</summary>
/// <param name="placed">The nodes that have a place, to which this adds.</param>
/// <param name="isDown">Whether the layout runs downwards. Boxes given to this class are as if it ran across.</param>
internal sealed class CanvasSpace(HashSet<CanvasNode> placed, bool isDown)
{
    private const double Margin = DepthLayout.Margin;
    private const double Gap = DepthLayout.Gap;

    public Box At(CanvasNode node) => node.Box.FlippedIf(isDown);

    /// <summary>Puts some nodes down together, as they lie to each other.</summary>
    /// <param name="block">The nodes.</param>
    /// <param name="group">The group to put them in, if any.</param>
    /// <param name="after">The node that they should come after, if any.</param>
    public void Put(List<(CanvasNode Node, Box Box)> block, CanvasNode? group, CanvasNode? after)
    {
        var size = Box.Around(block.Select(item => item.Box));
        var wish = after is null ? (Box?)null : size with { X = At(after).Right + Gap, Y = At(after).Y };
        var margin = block.Exists(item => item.Node.IsGroup) ? Gap : Margin;
        var spot = group is null ? Below(wish ?? size with { X = 0, Y = 0 }, placed, margin) : Inside(group, size, wish?.X, margin);
        foreach (var (node, box) in block)
        {
            node.Box = box.Moved(spot.X - size.X, spot.Y - size.Y).FlippedIf(isDown);
            placed.Add(node);
        }
    }

    /// <summary>The first free place at or below a box.</summary>
    private Box Below(Box box, IEnumerable<CanvasNode> obstacles, double margin)
    {
        foreach (var other in obstacles.Select(At).Where(other => other.X < box.Right + Margin && box.X - Margin < other.Right).OrderBy(other => other.Y))
        {
            box = other.Overlaps(box.Padded(Margin)) ? box with { Y = other.Bottom + margin } : box;
        }

        return box;
    }

    private Box Inside(CanvasNode group, Box size, double? wish, double margin)
    {
        var room = At(group).Padded(-Margin);
        var obstacles = placed.Where(node => node != group && !node.Holds(group) && At(node).Overlaps(At(group))).ToList();
        Box Column(double x) => Below(size with { X = x, Y = room.Y }, obstacles, margin);
        var (first, end) = (Math.Max(room.X, wish ?? room.X), obstacles.Select(node => At(node).Right + Gap).Append(room.X).Max());
        foreach (var x in obstacles.Select(node => At(node).X).Append(end).Where(x => x > first).Prepend(first).Distinct().Order())
        {
            if (Column(x) is var spot && room.Contains(spot))
            {
                return spot;
            }
        }

        var beside = Column(end);
        var isBeside = beside.Bottom <= room.Bottom && !IsInTheWay(group, beside.Right - room.Right, flips: !isDown);
        var chosen = isBeside ? beside : Column(Math.Max(room.X, Math.Min(first, room.Right - size.Width)));
        Grow(group, chosen.Right - room.Right, flips: !isDown);
        Grow(group, chosen.Bottom - room.Bottom, flips: isDown);
        return chosen;
    }

    /// <summary>Whether a group that grows downwards, or to the right if <paramref name="flips"/>, would run into something or out of its own group.</summary>
    private bool IsInTheWay(CanvasNode group, double amount, bool flips)
    {
        var box = group.Box.FlippedIf(flips);
        var strip = box with { Y = box.Bottom, Height = Math.Max(0, amount) + Margin };
        return placed.Any(node => node != group && (node.Holds(group) ? !node.Box.FlippedIf(flips).Contains(strip) : !group.Holds(node) && node.Box.FlippedIf(flips).Overlaps(strip)));
    }

    /// <summary>If something is in the way, all that lies beyond the edge moves along, so that every node stays in the groups that it was in.</summary>
    private void Grow(CanvasNode group, double amount, bool flips)
    {
        if (amount <= 0)
        {
            return;
        }

        var edge = group.Box.FlippedIf(flips).Bottom;
        foreach (var node in IsInTheWay(group, amount, flips) ? placed.Where(node => !group.Holds(node)).ToList() : [group])
        {
            var box = node.Box.FlippedIf(flips);
            if (node.IsGroup ? box.Y >= edge : box.Y + (box.Height / 2) > edge)
            {
                node.Box = box.Moved(0, amount).FlippedIf(flips);
            }
            else if (node.IsGroup && box.Bottom >= edge)
            {
                node.Box = (box with { Height = box.Height + amount }).FlippedIf(flips);
            }
        }
    }
}
