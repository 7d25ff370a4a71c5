namespace Lane.Interop.Canvas;

/// <summary>A node's place on a canvas, in pixels. Y grows downwards.</summary>
internal readonly record struct Box(double X, double Y, double Width, double Height)
{
    public double Right => X + Width;

    public double Bottom => Y + Height;

    public double Area => Width * Height;

    public static Box Around(IEnumerable<Box> boxes) => boxes.Aggregate((a, b) => Between(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y), Math.Max(a.Right, b.Right), Math.Max(a.Bottom, b.Bottom)));

    /// <summary>Mirrored along the diagonal, so that code for one direction serves the other.</summary>
    public Box FlippedIf(bool flips) => flips ? new(Y, X, Height, Width) : this;

    public Box Padded(double margin) => Between(X - margin, Y - margin, Right + margin, Bottom + margin);

    public Box Moved(double right, double down) => this with { X = X + right, Y = Y + down };

    public bool Overlaps(Box other) => X < other.Right && other.X < Right && Y < other.Bottom && other.Y < Bottom;

    public bool Contains(Box other) => X <= other.X && Y <= other.Y && other.Right <= Right && other.Bottom <= Bottom;

    public bool HasCentreOf(Box other) => Contains(new(other.X + (other.Width / 2), other.Y + (other.Height / 2), 0, 0));

    private static Box Between(double left, double top, double right, double bottom) => new(left, top, right - left, bottom - top);
}
