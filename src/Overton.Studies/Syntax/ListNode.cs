namespace Overton.Studies.Syntax;

internal sealed record ListNode(List<Node> Items, Place Place = default) : Node(Place);
