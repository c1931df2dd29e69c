package hiding;

public class Sibling {}
