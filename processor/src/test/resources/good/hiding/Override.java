package hiding;

public class Override {}
